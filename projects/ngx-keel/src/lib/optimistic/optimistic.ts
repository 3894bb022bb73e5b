import { from, Observable } from 'rxjs';
import { Target, Write } from '../change/edits';
import { atomically, writesMadeBy } from '../change/journal';
import { batch, whenIdle } from '../change/notifications';
import { refusePromise } from '../change/transaction';
import { addToGroup } from '../values/add-to-group';
import { Backlog } from './backlog';
import { takeOut } from './rejection';

/**
 * Makes a change at once and sends its request. If the request fails, holders end as if the change
 * had never been made, later writes stay, and the promise rejects with the request's error.
 *
 * ```ts
 * await optimistic(
 *   () => todos.updateById(id, { done: true }),
 *   http.patch(`/todos/${id}`, { done: true }),
 * );
 * ```
 */
export function optimistic<R>(
  change: () => void,
  request: Observable<R> | PromiseLike<R>,
): Promise<R> {
  return new Promise((resolve, reject) =>
    batch(() => {
      // First, so that a request of the wrong type changes nothing.
      const response$ = from(request);
      const writes = makePending(change);
      let last: R;
      response$.subscribe({
        next: (value) => (last = value),
        complete: () => {
          resolve(last);
          whenIdle(() => release(writes));
        },
        error: (error: unknown) => {
          reject(error);
          whenIdle(() => withdraw(writes));
        },
      });
    }),
  );
}

function makePending(change: () => void): Write[] {
  return atomically(() => {
    const writes = writesMadeBy(() => refusePromise(change()));
    for (const write of writes) write.target.controller?.checkOptimistic();
    for (const write of writes) {
      const { target } = write;
      write.pending++;
      if (!target.destroyed) target.backlog ??= new Backlog(target);
    }
    return writes;
  });
}

/** Takes a change out of each of its holders, and tells their stores. */
function withdraw(writes: Write[]): void {
  const byTarget = new Map<Target, Write[]>();
  for (const write of writes) {
    // A write may be gone already, by a throw, another rejection or the end of its holder.
    const { target, perform } = write;
    if (perform && target.backlog) addToGroup(byTarget, target, write);
  }
  for (const [target, rejected] of byTarget) {
    target.owner?.restoring();
    takeOut(target, target.backlog as Backlog, rejected);
  }
  const targets = [...byTarget.keys()];
  for (const recorder of new Set(targets.map((target) => target.owner?.recorder))) {
    recorder?.review();
    recorder?.inspector?.('rejected', targets);
  }
  release(writes);
}

function release(writes: Write[]): void {
  for (const write of writes) write.pending--;
  for (const { target } of writes) (target.backlog as Backlog | undefined)?.release();
}
