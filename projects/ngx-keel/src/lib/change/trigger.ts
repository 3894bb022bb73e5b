import { signal, WritableSignal } from '@angular/core';

/** Tells signal readers that something changed. It costs nothing until somebody reads. */
export class Trigger {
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
