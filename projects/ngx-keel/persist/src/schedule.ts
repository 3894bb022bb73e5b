import { outsideAngular } from './environment';

/** How long changes are gathered, in ms. It leaves a late timer room within the promised 250. */
const SAVE_DELAY = 200;

/** Decides when a change is saved: after a delay that gathers more, unless the page may be gone by then. */
export class Schedule {
  /** From `pagehide` until the page shows again. */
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

  /** The tab is being hidden or frozen. Once a timer has run, it is known to live on. */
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
