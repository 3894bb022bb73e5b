import { Observable, Subscriber } from 'rxjs';
import { Target } from './edits';
import { isHalfDone } from './journal';
import { batch, enqueue, Notice, report } from './notifications';
import { Trigger } from './trigger';

/** Stands for "no value yet", since `undefined` is a value. */
export const NONE = /* @__PURE__ */ Symbol();
export type Maybe<T> = T | typeof NONE;

interface Watcher<T> {
  readonly subscriber: Subscriber<T>;
  readonly joinedIn: number;
  last: Maybe<T>;
}

/** One value to watch, by signal or by subscription. It is not read while nobody watches it. */
export class Feed<T> extends Trigger implements Notice {
  queued = false;
  readonly watchers = new Set<Watcher<T>>();
  readonly #read: () => Maybe<T>;
  readonly #source: () => Target | undefined;
  #closed = false;
  #round = 0;
  #roundValue: Maybe<T> = NONE;
  #roundIsLast = false;

  /** `source` gives the holder that `read` reads. */
  constructor(read: () => Maybe<T>, source: () => Target | undefined) {
    super();
    this.#source = source;
    this.#read = read;
  }

  /** The value may have changed. A subscriber who has that value already is not notified. */
  override fire(): void {
    super.fire();
    if (this.watchers.size) enqueue(this);
  }

  close(): void {
    this.#closed = true;
    this.fire();
  }

  subscribe(subscriber: Subscriber<T>): void {
    const watcher: Watcher<T> = { subscriber, joinedIn: this.#round, last: NONE };
    this.watchers.add(watcher);
    subscriber.add(() => this.watchers.delete(watcher));
    batch(() =>
      isHalfDone(this.#source()) ? enqueue(this) : notify(watcher, this.#read(), this.#closed),
    );
  }

  prepare(): void {
    this.#round++;
    this.#roundValue = this.#read();
    this.#roundIsLast = this.#closed;
  }

  deliver(): void {
    const value = this.#roundValue;
    this.#roundValue = NONE;
    for (const watcher of this.watchers) {
      // A subscriber that joined during this round has a newer value already.
      if (watcher.joinedIn < this.#round) notify(watcher, value, this.#roundIsLast);
    }
  }
}

function notify<T>(watcher: Watcher<T>, value: Maybe<T>, isLast: boolean): void {
  if (!Object.is(watcher.last, value)) {
    watcher.last = value;
    if (value !== NONE) watcher.subscriber.next(value);
  }
  try {
    if (isLast) watcher.subscriber.complete();
  } catch (error) {
    // RxJS catches what a subscriber throws, but not what its teardown does.
    report(error);
  }
}

/** A stream of one value that is there already, for early and late subscribers alike. */
export function oneShot<T>(value: T): Observable<T> {
  return new Observable((subscriber) => {
    subscriber.next(value);
    subscriber.complete();
  });
}
