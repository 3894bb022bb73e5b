import { computed, Signal, signal, WritableSignal } from '@angular/core';
import { isHalfDone } from './journal';

/** Tells signal readers that something changed. It costs nothing until somebody reads. */
export class Tick {
  #fired: WritableSignal<boolean> | undefined;

  /** Makes the running `computed` depend on the next `fire`. */
  track(): void {
    (this.#fired ??= signal(false))();
  }

  fire(): void {
    const fired = this.#fired;
    this.#fired = undefined;
    fired?.set(true);
  }
}

/**
 * A `computed` that a read inside a transaction goes around. Otherwise it would take note of the
 * half-done value, and wake its readers even if the transaction is taken back.
 */
export function settledComputed<T>(compute: () => T): Signal<T> {
  const settled = computed(compute);
  return Object.assign(() => (isHalfDone() ? compute() : settled()), settled);
}
