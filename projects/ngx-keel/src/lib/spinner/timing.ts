/** A pause in the work that is shorter than this, in milliseconds, does not end the wait. */
const GRACE = 50;

type Timer = ReturnType<typeof setTimeout>;

/** Turns "busy" into "visible": late enough to skip short waits, long enough not to flicker. */
export class Timing {
  #busy = false;
  #phase: 'idle' | 'delayed' | 'due' | 'held' | 'shown' = 'idle';
  #phaseTimer?: Timer;
  #graceTimer?: Timer;
  readonly #delay: () => number;
  readonly #minDuration: () => number;
  readonly #setVisible: (visible: boolean) => void;

  constructor(
    delay: () => number,
    minDuration: () => number,
    setVisible: (visible: boolean) => void,
  ) {
    this.#delay = delay;
    this.#minDuration = minDuration;
    this.#setVisible = setVisible;
  }

  /** Whether no wait is under way. */
  get idle(): boolean {
    return this.#phase === 'idle';
  }

  setBusy(busy: boolean): void {
    if (busy === this.#busy) return;
    this.#busy = busy;
    clearTimeout(this.#graceTimer);
    this.#graceTimer = undefined;
    if (!busy) {
      this.#graceTimer = setTimeout(() => {
        this.#graceTimer = undefined;
        if (this.#phase !== 'held') this.stop();
      }, GRACE);
    } else if (this.#phase === 'idle') {
      this.#enter('delayed', this.#delay(), () => this.#showIfBusy());
    } else if (this.#phase === 'due') {
      this.#showIfBusy();
    }
  }

  /** Hides at once and leaves no timer. */
  stop(): void {
    clearTimeout(this.#phaseTimer);
    clearTimeout(this.#graceTimer);
    this.#phase = 'idle';
    this.#setVisible(false);
  }

  #showIfBusy(): void {
    this.#phase = 'due';
    if (!this.#busy) return;
    this.#enter('held', this.#minDuration(), () => {
      this.#phase = 'shown';
      if (!this.#busy && this.#graceTimer === undefined) this.stop();
    });
    this.#setVisible(true);
  }

  #enter(phase: 'delayed' | 'held', duration: number, then: () => void): void {
    this.#phase = phase;
    if (duration) this.#phaseTimer = setTimeout(then, duration);
    else then();
  }
}
