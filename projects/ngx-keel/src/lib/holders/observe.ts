import { Observable } from 'rxjs';
import { Feed } from '../change/feed';
import { atomically, isHalfDone, onAbort, writesMadeBy } from '../change/journal';
import { batch, whenIdle } from '../change/notifications';
import { CONTENT } from './content';
import { State } from './state';

/**
 * What `ngx-keel/persist` needs of a holder. It is no part of the public API.
 * @hidden
 */
export interface ɵObservedHolder {
  /** Rises with each change, and with one that is taken back. */
  revision(): number;
  /** Emits the revision whenever `obs$` would emit, but without a list building its array. */
  readonly revision$: Observable<number>;
  /** The value, given that there is one, as the holder itself has it. */
  readOwn(): unknown;
  /** Runs `task` now, or once the transaction that is half done has ended. */
  whenWhole(task: () => void): void;
  /**
   * Runs `work` without making an undo step. If a surrounding change takes it back, `onUndone` runs
   * afterwards.
   */
  load(work: () => void, label: string, onUndone: () => void): void;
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
      const feed = (content.revisions ??= new Feed(revision, () => content));
      if (content.destroyed) feed.close();
      feed.subscribe(subscriber);
    }),
    readOwn: () => content.readOwn(),
    whenWhole: (task) => (isHalfDone() ? whenIdle(task) : batch(task)),
    load: (work, label, onUndone) =>
      atomically(
        () => {
          const undone = (): void => whenIdle(onUndone);
          for (const write of writesMadeBy(work)) write.onRejected = undone;
          onAbort(undone);
        },
        { history: false, label },
      ),
  };
}
