import { signal, WritableSignal } from '@angular/core';

/** Notifies signal readers that something changed. It costs nothing until somebody reads. */
export class Trigger {
  #fired: WritableSignal<number> | undefined;
  #count = 0;

  /** Makes the running `computed` depend on later calls of `fire`. */
  track(): void {
    (this.#fired ??= signal(this.#count))();
  }

  fire(): void {
    this.#fired?.set(++this.#count);
  }
}
