import { DOCUMENT, inject, Injectable } from '@angular/core';

const SPINNER = '.keel-spinner,.keel-spinner-layer';

/** Remembers where focus was before a spinner took it. Shared, because spinners can overlap. */
@Injectable({ providedIn: 'root' })
export class FocusKeeper {
  readonly #document = inject(DOCUMENT);
  #owner?: HTMLElement;

  /** Call it just before a spinner takes focus. */
  remember(): void {
    let focused = this.#document.activeElement;
    while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
    if (!focused || focused === this.#document.body || focused.closest(SPINNER)) return;
    this.#owner = focused as HTMLElement;
    this.#document.addEventListener('focusin', this.#forgetIfMovedOn, true);
  }

  /** Gives focus back. If another spinner still blocks its owner, that one's end will. */
  restore(): void {
    if (this.#owner?.isConnected) this.#owner.focus({ preventScroll: true });
    else this.#forget();
  }

  readonly #forgetIfMovedOn = (event: Event): void => {
    if (!(event.composedPath()[0] as Element).closest(SPINNER)) this.#forget();
  };

  #forget(): void {
    this.#owner = undefined;
    this.#document.removeEventListener('focusin', this.#forgetIfMovedOn, true);
  }
}
