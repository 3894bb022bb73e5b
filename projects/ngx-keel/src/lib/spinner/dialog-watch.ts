import { Injectable, OnDestroy } from '@angular/core';
import { openDialogs } from './dialogs';
import { listen } from './dom';

/**
 * Knows which dialogs were open before the current task. A wait cannot find that out as it begins,
 * because a dialog that the same click opened may be on the page already.
 */
@Injectable({ providedIn: 'root' })
export class DialogWatch implements OnDestroy {
  settled = openDialogs();
  #timer?: ReturnType<typeof setTimeout>;

  // The timer also comes after the change detection that the task has scheduled.
  readonly #lookLater = (): void => {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => (this.settled = openDialogs()));
  };
  readonly #observer = new MutationObserver(this.#lookLater);
  // A popover opens with no change to the DOM.
  readonly #stopListening = listen(document, 'toggle', this.#lookLater);

  constructor() {
    this.#observer.observe(document, { subtree: true, childList: true, attributes: true });
  }

  ngOnDestroy(): void {
    clearTimeout(this.#timer);
    this.#observer.disconnect();
    this.#stopListening();
  }
}
