/** A pause in the work that is shorter than this, in milliseconds, does not end the wait. */
const GRACE = 50;

type Timer = ReturnType<typeof setTimeout>;

/** Turns "busy" into "visible": late enough to skip short waits, long enough not to flicker. */
export class Timing {
  #busy = false;
  #phase: 'idle' | 'delayed' | 'due' | 'held' | 'shown' = 'idle';
  #phaseTimer?: Timer;
  #graceTimer?: Timer;

  constructor(
    private readonly delay: () => number,
    private readonly minDuration: () => number,
    private readonly setVisible: (visible: boolean) => void,
  ) {}

  /** Call it on each change, and only then. */
  setBusy(busy: boolean): void {
    this.#busy = busy;
    clearTimeout(this.#graceTimer);
    this.#graceTimer = undefined;
    if (!busy) {
      this.#graceTimer = setTimeout(() => {
        this.#graceTimer = undefined;
        if (this.#phase !== 'held') this.stop();
      }, GRACE);
    } else if (this.#phase === 'idle') {
      this.#enter('delayed', this.delay(), () => this.#showIfBusy());
    } else if (this.#phase === 'due') {
      this.#showIfBusy();
    }
  }

  /** Hides at once and leaves no timer. */
  stop(): void {
    clearTimeout(this.#phaseTimer);
    clearTimeout(this.#graceTimer);
    this.#phase = 'idle';
    this.setVisible(false);
  }

  #showIfBusy(): void {
    this.#phase = 'due';
    if (!this.#busy) return;
    this.#enter('held', this.minDuration(), () => {
      this.#phase = 'shown';
      if (!this.#busy && this.#graceTimer === undefined) this.stop();
    });
    this.setVisible(true);
  }

  #enter(phase: 'delayed' | 'held', duration: number, then: () => void): void {
    this.#phase = phase;
    if (duration) this.#phaseTimer = setTimeout(then, duration);
    else then();
  }
}
