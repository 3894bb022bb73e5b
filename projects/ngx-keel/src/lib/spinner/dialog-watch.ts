import { Injectable, OnDestroy } from '@angular/core';
import { openDialogs } from './dialogs';
import { listen } from './dom';
import { treesOf } from './shadow-dom';

/**
 * Knows which dialogs were open before the current task. A wait cannot find that out as it begins,
 * because a dialog that the same click opened may be on the page already.
 */
@Injectable({ providedIn: 'root' })
export class DialogWatch implements OnDestroy {
  settled!: Element[];
  #timer?: ReturnType<typeof setTimeout>;

  // The timer also comes after the change detection that the task has scheduled.
  readonly #lookLater = (): void => {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#look());
  };
  readonly #observer = new MutationObserver(this.#lookLater);
  // A popover opens with no change to the DOM. In a shadow root that was attached since the last
  // look, only the move of focus tells of a dialog.
  readonly #stopListening = listen(document, 'toggle focusin', this.#lookLater);

  constructor() {
    this.#look();
  }

  ngOnDestroy(): void {
    clearTimeout(this.#timer);
    this.#observer.disconnect();
    this.#stopListening();
  }

  #look(): void {
    this.settled = openDialogs();
    for (const tree of treesOf(document)) {
      this.#observer.observe(tree, { subtree: true, childList: true, attributes: true });
    }
  }
}
