import { Observable } from 'rxjs';
import { Feed, Maybe } from '../change/feed';
import { atomically, isHalfDone, onAbort } from '../change/journal';
import { batch, whenIdle } from '../change/notifications';
import { Content, CONTENT } from './content';
import type { ListContent } from './list/list-content';
import { State } from './state';

/**
 * What `ngx-keel/persist` needs of a holder. It is no part of the public API.
 * @hidden
 */
export interface ɵObservedHolder {
  /** Rises with each change, and with one that is taken back. */
  revision(): number;
  /** The revision, told as values are, but without a list building its array. */
  readonly revision$: Observable<number>;
  /** The value, given that there is one, as the holder itself has it. */
  readOwn(): unknown;
  /** Runs `task` now, or once the transaction that is half done has ended. */
  whenWhole(task: () => void): void;
  /** Runs `work` as no step. If a surrounding change takes it back, `onUndone` runs afterwards. */
  load(work: () => void, label: string, onUndone: () => void): void;
}

/** A list's rows are copied anew: the array that it handed out may have been sorted in place. */
export function readOwn<T>(content: Content<T>): Maybe<T> {
  const { rows } = content as unknown as Partial<ListContent<unknown>>;
  return rows ? ([...rows.order.values] as T) : content.read();
}

/**
 * For `ngx-keel/persist` only. It may change in any release.
 * @hidden
 */
export function ɵobserveHolder<T>(holder: State<T>): ɵObservedHolder {
  const content = holder[CONTENT];
  const revision = (): number => content.revision;
  return {
    revision,
    revision$: new Observable((subscriber) => {
      const feed = (content.revisions ??= new Feed(revision));
      if (content.destroyed) feed.close();
      feed.subscribe(subscriber);
    }),
    readOwn: () => readOwn(content),
    whenWhole: (task) => (isHalfDone() ? whenIdle(task) : batch(task)),
    load: (work, label, onUndone) =>
      atomically(
        (writes) => {
          const first = writes.length;
          const undone = (): void => whenIdle(onUndone);
          work();
          onAbort(undone);
          for (const write of writes.slice(first)) write.onRejected = undone;
        },
        { history: false, label },
      ),
  };
}
