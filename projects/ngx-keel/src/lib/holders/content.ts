import { Signal } from '@angular/core';
import { Owner, Target, Write } from '../change/edits';
import { Feed, Maybe, NONE } from '../change/feed';
import { isHalfDone } from '../change/journal';
import { batch, noteChange } from '../change/notifications';
import { settledComputed } from '../change/settled-computed';
import { Followed } from '../change/writing-computed';
import { Difference } from '../values/three-way-merge';
import { StateUpdateFn } from './holder';

/** The key of a holder's content: a symbol, so that no member of a user's subclass can clash. */
export const CONTENT = /* @__PURE__ */ Symbol();

/** The inside of a holder, which the journal and the store work on. */
export abstract class Content<T, Edit = unknown> implements Target<Edit>, Followed {
  destroyed = false;
  owner: Owner | undefined;
  log: Write[] = [];
  backlog: Target['backlog'];
  writeCount = 0;
  historyStart = 0;
  flushedAt = 0;
  openWriteCount = 0;
  merge: Target['merge'];
  readonly signalsInUse: Signal<unknown>[] = [];
  latestMiss?: Signal<unknown>;
  readonly feed = new Feed<T>(
    () => this.read(),
    () => this,
  );
  /** Counts changes, so that `persist` learns of them without a list building its array. */
  revision = 0;
  revisions: Feed<number> | undefined;

  abstract read(): Maybe<T>;
  abstract set(value: T): void;
  abstract update(updater: StateUpdateFn<T>): void;
  /** Writes the value that it was constructed with. */
  abstract flush(): void;
  abstract apply(edit: Edit, backward: boolean): void;

  /** Like `read`, but never an array that was handed out, which may have been sorted in place. */
  readOwn(): Maybe<T> {
    return this.read();
  }

  /** The value, or `undefined` while there is none. */
  peek(): T | undefined {
    const value = this.read();
    return value === NONE ? undefined : value;
  }

  destroy(): void {
    batch(() => {
      this.destroyed = true;
      this.log = [];
      this.backlog = undefined;
      this.owner?.leave();
      this.close();
    });
  }

  /** Whether a write made now could be rerun, because of a change that may yet be rejected. */
  protected get mayBeRerun(): boolean {
    return this.log.length > 0 || isHalfDone();
  }

  /**
   * Wraps a write of fixed values, such as `set({ ...current, title })`. Its other fields may be
   * copies from a pending change. If that change is rejected, a rerun of this write would bring
   * them back. So in a holder that has received data, a rerun writes only the fields that the first
   * call changed.
   */
  protected withoutCopies<V>(change: StateUpdateFn<V>): StateUpdateFn<V> {
    if (!this.mayBeRerun) return change;
    let first: Difference<V> | undefined;
    return (value) => {
      if (this.merge && first && first.from !== first.to) return this.merge(value, first);
      const next = change(value);
      first ??= { from: value, to: next };
      return next;
    };
  }

  protected close(): void {
    this.feed.close();
    this.revisions?.close();
  }

  changed(): void {
    this.revision++;
    noteChange(this);
    this.feed.fire();
    this.revisions?.fire();
    this.owner?.changed();
  }
}

/** A signal of a holder, which enters its `signalsInUse` when it is first read. */
export function holderSignal<V>(holder: { [CONTENT]: Followed }, compute: () => V): Signal<V> {
  const signal: Signal<V> = settledComputed(() => {
    const { signalsInUse } = holder[CONTENT];
    if (!signalsInUse.includes(signal)) signalsInUse.push(signal);
    return compute();
  });
  return signal;
}
