import { inject, PendingTasks, signal } from '@angular/core';
import { Subscription } from 'rxjs';
import { batch, whenIdle } from '../../../change/notifications';
import { inBackground, isInBackground } from '../../../loading/background';
import { LoadingEmitter } from '../../../loading/loading-emitter';
import { Answer, answerOf } from '../../backend';
import { Surroundings } from '../surroundings';
import { OpenLoad, OpenLoads } from './open-loads';
import { LoadOutcome, Refresher } from './refresher';

/** Runs the loads of a list or of a query, one at a time. Make it in an injection context. */
export class LoadRunner {
  readonly loading = new LoadingEmitter();
  readonly loaded = signal(false);
  readonly error = signal<unknown>(undefined);
  readonly refresher: Refresher;
  /** Starts a load. The owner of the runner sets it, and the option `refresh` calls it. */
  start!: () => void;
  readonly #pendingTasks = inject(PendingTasks, { optional: true });
  /** The runners whose signals report this one's loads: itself and, for a query, the list's runner. */
  readonly #runners: LoadRunner[];
  #open = Subscription.EMPTY;
  readonly #waiting: (() => void)[] = [];

  constructor(
    private readonly loads: OpenLoads,
    surroundings: Surroundings,
    refresh: number | undefined,
    ofList?: LoadRunner,
  ) {
    this.#runners = ofList ? [this, ofList] : [this];
    this.refresher = new Refresher(surroundings, refresh, () => {
      // The batch holds back the subscribers, whose own requests are not in the background.
      if (!this.isOpen) batch(() => inBackground(this.start));
    });
  }

  get isOpen(): boolean {
    return !this.#open.closed;
  }

  /** Calls `callback` when no load is in flight any more, after the present or the next one. */
  whenEnded(callback: () => void): void {
    this.#waiting.push(callback);
  }

  /** Cancels the load in flight, and subscribes to `answer`. If `take` throws, the load fails. */
  follow<R>(
    answer: Answer<R>,
    take: (response: R, load: OpenLoad) => void,
    onFailure?: (error: unknown) => void,
  ): void {
    const subscription = new Subscription();
    for (const { loading, error } of isInBackground() ? [] : this.#runners) {
      subscription.add(loading.begin());
      error.set(undefined);
    }
    // Server rendering waits for the load, even one that does not use `HttpClient`.
    if (!isInBackground()) subscription.add(this.#pendingTasks?.add());
    this.#open.unsubscribe();
    this.#open = subscription;
    const load = this.loads.begin();
    subscription.add(() => this.loads.end(load));

    const fail = (error: unknown): void => {
      onFailure?.(error);
      for (const runner of this.#runners) runner.error.set(error);
      this.finish('failed');
    };
    const succeed = (response: R): void => {
      try {
        take(response, load);
      } catch (error) {
        return fail(error);
      }
      // `take` may have started another load.
      if (subscription.closed) return;
      for (const { loaded, error } of this.#runners) {
        loaded.set(true);
        error.set(undefined);
      }
      this.finish('loaded');
    };
    subscription.add(
      answerOf(() => answer).subscribe({
        next: (response) => whenIdle(() => subscription.closed || succeed(response)),
        error: (error: unknown) => whenIdle(() => subscription.closed || fail(error)),
      }),
    );
  }

  /** Ends the load in flight, if there is one. */
  finish(outcome: LoadOutcome = 'none'): void {
    this.refresher.loadEnded(outcome);
    this.#open.unsubscribe();
    for (const callback of this.#waiting.splice(0)) callback();
  }

  /** Ignores the load in flight, and forgets the earlier ones. */
  reset(): void {
    this.loaded.set(false);
    this.error.set(undefined);
    this.finish();
  }
}
