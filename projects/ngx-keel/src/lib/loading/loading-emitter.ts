import { Inject, Injectable, OnDestroy, Optional, Signal, signal } from '@angular/core';
import { BehaviorSubject, defer, finalize, isObservable, Observable } from 'rxjs';
import type { Observer, Subscription } from 'rxjs';
import { KeelError } from '../change/errors';
import { batch, enqueue, whenIdle } from '../change/notifications';
import { isPromiseLike } from '../change/promise-like';

/**
 * Tells whether something is loading. It is true after `on()`, and while tracked work is in
 * progress. The injected emitter follows the application's HTTP requests; make more with `new`.
 *
 * ```ts
 * const saving = new LoadingEmitter();
 * await saving.track(fetch('/api/trip', { method: 'PUT' }));
 * ```
 */
@Injectable({ providedIn: 'root' })
export class LoadingEmitter extends BehaviorSubject<boolean> implements OnDestroy {
  readonly #work = new Set<object>();
  readonly #pending = signal(0);
  readonly #active = signal(false);
  #switchedOn = false;

  /** How many pieces of tracked work, such as requests, are in progress. */
  readonly pending: Signal<number> = this.#pending.asReadonly();

  // Nothing provides this token: it lets an injector call the constructor without an argument.
  // eslint-disable-next-line @angular-eslint/prefer-inject
  constructor(@Optional() @Inject('LoadingEmitter.initial') initial?: boolean) {
    super(false);
    if (initial) this.#switch(true);
  }

  /** Whether something is loading. Templates, `computed` and `effect` track it like a signal. */
  get isActive(): boolean {
    return this.#active();
  }

  /** Makes the emitter active until `off()`. Calls are not counted: one `off()` ends them all. */
  on(): void {
    this.next(true);
  }

  /** Makes the emitter inactive, and forgets the tracked work, whose later end changes nothing. */
  off(): void {
    this.next(false);
  }

  /** Calls `off()` if it is active, else `on()`. */
  toggle(): void {
    batch(() => this.next(!this.isActive));
  }

  /**
   * Starts tracking one piece of work. Call the returned function to end it; a second call does
   * nothing.
   */
  begin(): () => void {
    const piece = {};
    this.#change(() => this.#work.add(piece));
    return () => this.#change(() => this.#work.delete(piece));
  }

  /**
   * Wraps an Observable. Each subscription counts as work until it completes, fails or is
   * unsubscribed.
   */
  track<T>(work: Observable<T>): Observable<T>;
  /** Counts a promise as work until it settles. */
  track<T>(work: PromiseLike<T>): Promise<T>;
  track<T>(work: Observable<T> | PromiseLike<T>): Observable<T> | Promise<T> {
    if (isObservable(work)) return defer(() => work.pipe(finalize(this.begin())));
    if (isPromiseLike(work)) return Promise.resolve(work).finally(this.begin());
    throw new KeelError('NOT_TRACKABLE', 'track() takes an Observable or a promise: pass one.');
  }

  /** `next(true)` is `on()` and `next(false)` is `off()`. It emits even if nothing changed. */
  override next(active: boolean): void {
    this.#switch(active);
  }

  /** The current value, tracked like `isActive`. */
  override getValue(): boolean {
    this.#active();
    return super.getValue();
  }

  /** Emits the current value at once, then each change. */
  override subscribe(
    observer?: Partial<Observer<boolean>> | ((active: boolean) => void) | null,
    // eslint-disable-next-line @typescript-eslint/no-explicit-any -- as RxJS declares it
    error?: ((error: any) => void) | null,
    complete?: (() => void) | null,
  ): Subscription {
    // If a subscriber changes the emitter on its first value, it is notified afterwards, not
    // re-entrantly.
    return batch(() => super.subscribe(observer as (active: boolean) => void, error, complete));
  }

  /** Completes the stream, after the values that are still to be delivered. */
  override complete(): void {
    whenIdle(() => this.closed || super.complete());
  }

  /** Completes the stream when the injector that made the emitter is destroyed. */
  ngOnDestroy(): void {
    this.complete();
  }

  #switch(on: boolean): void {
    this.#change(() => {
      this.#switchedOn = !!on;
      if (!on) this.#work.clear();
    }, true);
  }

  #change(apply: () => void, alwaysEmit = false): void {
    batch(() => {
      apply();
      const active = this.#switchedOn || this.#work.size > 0;
      this.#pending.set(this.#work.size);
      if (active === this.#active() && !alwaysEmit) return;
      this.#active.set(active);
      // `super.next` would set the value and notify at once. Here the value is set now, and the
      // notification is queued for the present subscribers only, so that a later subscriber gets no
      // outdated value.
      this['_value'] = active;
      const audience = this.observed ? [...this.observers] : [];
      enqueue({ deliver: () => audience.forEach((observer) => observer.next(active)) });
    });
  }
}
