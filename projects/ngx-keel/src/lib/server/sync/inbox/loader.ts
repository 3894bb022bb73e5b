import { effect, EffectRef, inject, PendingTasks, signal, untracked } from '@angular/core';
import { Subscription, throwError } from 'rxjs';
import { KeelError } from '../../../change/errors';
import { batch, whenIdle } from '../../../change/notifications';
import { Rows } from '../../../holders/list/rows';
import { inBackground, isInBackground } from '../../../loading/background';
import { LoadingEmitter } from '../../../loading/loading-emitter';
import { Fields } from '../../../values/objects';
import { Answer, answerOf, Backend } from '../../backend';
import { checkRows } from '../../receive/received-rows';
import { Inbox } from './inbox';
import { OpenLoad, OpenLoads } from './open-loads';

export type LoadOutcome = 'loaded' | 'failed' | 'none';

/** Loads a synced list, one load at a time. Make it in an injection context. */
export class Loader {
  readonly loading = new LoadingEmitter();
  readonly loaded = signal(false);
  readonly error = signal<unknown>(undefined);
  /** Told when a load has ended. `none`: there is nothing to load, since a flush or for good. */
  onEnd!: (outcome: LoadOutcome) => void;
  readonly #pendingTasks = inject(PendingTasks, { optional: true });
  readonly #reloads = signal(0);
  #effect: EffectRef | undefined;
  /**
   * Once `load` has given the effect an answer, the effect follows its signals, and `reload` can
   * call it directly. Until then, `reload` has to go through the effect.
   */
  #isTracked = false;
  #open: Subscription | undefined;
  #waiting: (() => void)[] = [];

  constructor(
    private readonly rows: Rows<Fields>,
    private readonly inbox: Inbox,
    private readonly loads: OpenLoads,
    private readonly backend: Backend<Fields, unknown>,
  ) {
    if (!backend.load) return;
    this.#effect = effect(() => {
      this.#reloads();
      this.#isTracked = this.#start();
    });
  }

  reload(): Promise<void> {
    return new Promise((resolve) =>
      whenIdle(() => {
        if (!this.#effect) return resolve();
        this.#waiting.push(resolve);
        if (this.#isTracked) this.#start();
        else this.#reloads.update((count) => count + 1);
      }),
    );
  }

  /** Loads in the background, unless a load is in flight. */
  refresh(): void {
    // The batch holds back the subscribers, whose own requests are not in the background.
    if (this.#open?.closed) batch(() => inBackground(() => this.#start()));
  }

  /** Ignores the open load, and forgets the earlier ones. */
  reset(): void {
    this.#finish();
    this.loaded.set(false);
    this.error.set(undefined);
  }

  stop(): void {
    this.#effect?.destroy();
    this.#effect = undefined;
    this.#finish();
  }

  /** Answers whether there was anything to load. */
  #start(): boolean {
    let answer: Answer<readonly Fields[]> | undefined;
    try {
      answer = this.backend.load!();
    } catch (error) {
      answer = throwError(() => error);
    }
    untracked(() => (answer ? this.#follow(answer) : this.#finish()));
    return !!answer;
  }

  #follow(answer: Answer<readonly Fields[]>): void {
    const load = new Subscription();
    if (!isInBackground()) {
      load.add(this.loading.begin());
      // Server rendering waits for it, also if it is no request of HttpClient.
      load.add(this.#pendingTasks?.add());
      this.error.set(undefined);
    }
    this.#open?.unsubscribe();
    this.#open = load;
    const news = this.loads.begin();
    load.add(() => this.loads.end(news));
    const end = (take: () => void): void =>
      whenIdle(() => {
        if (load.closed) return;
        try {
          take();
          this.#finish('loaded');
        } catch (error) {
          this.error.set(error);
          this.#finish('failed');
        }
      });
    load.add(
      answerOf(() => answer).subscribe({
        next: (rows) => end(() => this.#take(news, rows)),
        error: (error: unknown) =>
          end(() => {
            throw error;
          }),
      }),
    );
  }

  #take(load: OpenLoad, rows: readonly Fields[]): void {
    if (!Array.isArray(rows)) {
      throw new KeelError(
        'NOT_AN_ARRAY',
        'A load gave no array. Give rest an envelope, or unwrap it in load().',
      );
    }
    this.inbox.receiveLoad(load, checkRows(this.rows, rows));
    this.loaded.set(true);
    this.error.set(undefined);
  }

  #finish(outcome: LoadOutcome = 'none'): void {
    this.onEnd(outcome);
    this.#open?.unsubscribe();
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}
