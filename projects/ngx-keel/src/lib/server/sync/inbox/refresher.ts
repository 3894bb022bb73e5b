import { Surroundings, Timer } from '../surroundings';

/** `none`: there is nothing to refresh, as after `flush()` or `stop()`. */
export type LoadOutcome = 'loaded' | 'failed' | 'none';

/** Says when to load again in the background: the option `refresh`. */
export class Refresher {
  #timer: Timer | undefined;
  /** When the rows count as stale, by the clock. A timer stands still while a laptop sleeps. */
  #staleAt = Infinity;

  constructor(
    private readonly surroundings: Surroundings,
    private readonly maxAge: number | undefined,
    private readonly refresh: () => void,
  ) {}

  loadEnded(outcome: LoadOutcome): void {
    const { maxAge, surroundings } = this;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#staleAt = Infinity;
    if (!maxAge || outcome === 'none' || surroundings.isServer) return;
    // After a failure, coming online or back to the page need not wait for the timer.
    this.#staleAt = outcome === 'failed' ? -Infinity : Date.now() + maxAge;
    const expire = (): void => {
      // Another load may have ended since the timer fired.
      if (this.#timer !== timer) return;
      this.#staleAt = -Infinity;
      this.check();
    };
    const timer = (this.#timer = surroundings.after(maxAge, () => surroundings.soon(expire)));
  }

  /** Loads if the rows are stale, and the user can see the page and reach the server. */
  check(): void {
    const { isHidden, isOffline } = this.surroundings;
    if (Date.now() >= this.#staleAt && !isHidden && !isOffline) this.refresh();
  }
}
