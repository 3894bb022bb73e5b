import { Observer, Subject } from 'rxjs';
import { whenIdle } from './notifications';

declare const ngDevMode: unknown;

function ignoreError(error: unknown): void {
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    console.warn('ngx-keel: the source of a sink failed. Catch its errors upstream.', error);
  }
}

/** An observer that outlives its sources. */
export function sinkObserver<T>(next: (value: T) => void): Observer<T> {
  return { next, error: ignoreError, complete: () => undefined };
}

/** A subject that acts on what it is given, and that only its owner can end. */
export class Sink<T> extends Subject<T> {
  readonly #act: (value: T) => void;

  constructor(act: (value: T) => void) {
    super();
    this.#act = act;
  }

  override next(value: T): void {
    this.#act(value);
    whenIdle(() => super.next(value));
  }

  override error(error: unknown): void {
    ignoreError(error);
  }

  override complete(): void {
    // The end of one source is not the end of the sink.
  }

  close(): void {
    whenIdle(() => super.complete());
  }
}
