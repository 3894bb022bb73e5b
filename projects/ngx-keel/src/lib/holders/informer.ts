import { AsyncSubject, Observable } from 'rxjs';
import { batch } from '../change/notifications';
import { IHolder } from './holder';

/**
 * Gives one value to every subscriber, early or late, and completes.
 *
 * ```ts
 * const ready = new Informer<string>();
 * ready.obs$.subscribe(console.log);
 * ready.inform('done');
 * ```
 */
export class Informer<T> extends AsyncSubject<T> implements IHolder<T> {
  #informed = false;

  /** The value once there is one, then completion. */
  get obs$(): Observable<T> {
    return this.asObservable();
  }

  /** Gives the value and completes. A second call is ignored. */
  inform(value: T): void {
    // AsyncSubject alone would take a second value from a subscriber of the first.
    if (this.#informed) return;
    this.#informed = true;
    batch(() => {
      this.next(value);
      this.complete();
    });
  }
}
