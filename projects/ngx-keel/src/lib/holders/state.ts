import { Injectable, OnDestroy, Signal } from '@angular/core';
import { Observable, Observer } from 'rxjs';
import { KeelError } from '../change/errors';
import { Maybe, NONE } from '../change/feed';
import { sinkObserver } from '../change/sink';
import { Content, CONTENT, holderSignal } from './content';
import { guardSignal } from './guard-signal';
import { IHolder, StateUpdateFn } from './holder';
import { ValueContent } from './value-content';

declare const ngDevMode: unknown;

/** How a `State` behaves. */
export interface StateOptions<T> {
  /** Says when a write changes nothing. `Object.is` by default. */
  equal?: (a: T, b: T) => boolean;
}

/**
 * One value, to be read as a signal or as a stream.
 *
 * ```ts
 * const count = new State(0);
 * count.update((n) => n + 1);
 * count.value(); // 1
 * ```
 */
@Injectable()
export class State<T> implements IHolder<T>, OnDestroy {
  /** @internal */
  [CONTENT]: Content<T>;

  /** The current value at once, if there is one, then each change. */
  readonly obs$ = new Observable<T>((subscriber) => this[CONTENT].feed.subscribe(subscriber));

  /** The value. Reading it throws while there is none. */
  readonly value: Signal<T> = holderSignal(this, () => {
    const value = this.#track();
    if (value !== NONE) return value;
    throw new KeelError('NO_VALUE', 'This State has no value yet. Set one, or check hasValue().');
  });

  /** Whether there is a value. Only `new State()` starts without one. */
  readonly hasValue: Signal<boolean> = holderSignal(this, () => this.#track() !== NONE);

  #updater: Observer<StateUpdateFn<T> | T> | undefined;

  // eslint-disable-next-line @angular-eslint/prefer-inject -- these are for plain `new`
  constructor(initial?: T, options?: StateOptions<T>);
  // Angular would try to inject declared parameters, and `new State(undefined)` has a value.
  constructor() {
    // eslint-disable-next-line prefer-rest-params
    const given = arguments;
    this[CONTENT] = new ValueContent<T>(given.length ? given[0] : NONE, given[1]?.equal);
    if (typeof ngDevMode === 'undefined' || ngDevMode) guardSignal(this, 'value');
  }

  /** A sink for values and updaters. A source that fails or completes does not close it. */
  get updater$s(): Observer<StateUpdateFn<T> | T> {
    return (this.#updater ??= sinkObserver((change) => this.update(change)));
  }

  /** Writes a value, or what an updater makes of the current one. */
  update(change: StateUpdateFn<T> | T): void {
    if (typeof change === 'function') this[CONTENT].update(change as StateUpdateFn<T>);
    else this[CONTENT].set(change);
  }

  /** Writes a value as it is, a function too. */
  set(value: T): void {
    this[CONTENT].set(value);
  }

  /** Completes every stream. Later reads give the last value, and later writes are ignored. */
  destroy(): void {
    this[CONTENT].destroy();
  }

  /** Called by the injector that made it. */
  ngOnDestroy(): void {
    this.destroy();
  }

  #track(): Maybe<T> {
    this[CONTENT].feed.track();
    return this[CONTENT].read();
  }
}
