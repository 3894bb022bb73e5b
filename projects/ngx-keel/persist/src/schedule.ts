import { outsideAngular } from './environment';

/**
 * How long changes are gathered, in ms. Even a late timer then saves within the documented 250 ms.
 */
const SAVE_DELAY = 200;

/**
 * Decides when a change is saved: after a delay that gathers more changes, or at once if the page
 * may be closing.
 */
export class Schedule {
  /** True from `pagehide` until the page shows again. */
  isLeaving = false;
  readonly #save: () => void;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isHiding = false;

  constructor(save: () => void) {
    this.#save = save;
  }

  saveSoon(): void {
    // The application's own listeners may write after ours has saved, and no timer may run again.
    if (this.isLeaving || this.#isHiding) queueMicrotask(this.#save);
    else this.#timer ??= later(this.#save, SAVE_DELAY);
  }

  /**
   * Saves, as the tab is being hidden or frozen. Later changes are saved at once, until a timer
   * shows that the page is still running.
   */
  hide(): void {
    this.#isHiding = true;
    later(() => (this.#isHiding = false), 0);
    this.#save();
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}

/** A timer that does not keep a zone.js application from becoming stable. */
function later(task: () => void, delay: number): ReturnType<typeof setTimeout> {
  return outsideAngular(() => setTimeout(task, delay));
}
