import { from, Observable } from 'rxjs';
import { Target, Write } from './edits';
import { atomically, revert, runAs, writesMadeBy } from './journal';
import { batch, whenIdle } from './notifications';
import { transaction } from './transaction';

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
    const writes = writesMadeBy(() => transaction(change));
    for (const write of writes) write.target.refuseOptimistic?.();
    for (const write of writes) write.pending++;
    return writes;
  });
}

function targetsOf(writes: Write[]): Target[] {
  return [...new Set(writes.map((write) => write.target))];
}

/** Winds each holder back to before the change, and runs its other writes again. */
function withdraw(writes: Write[]): void {
  const rejected = new Set(writes);
  const targets: Target[] = [];
  for (const target of targetsOf(writes)) {
    const first = target.log.findIndex((write) => rejected.has(write));
    if (first < 0) continue;
    const later = target.log.slice(first);
    targets.push(target);
    target.owner?.restoring();
    [...later].reverse().forEach(revert);
    for (const write of later) {
      if (!rejected.has(write)) rerun(write);
      else if (write.run) {
        write.run = undefined;
        write.onRejected?.();
      }
    }
  }
  for (const recorder of new Set(targets.map((target) => target.owner?.recorder))) {
    recorder?.review();
    recorder?.inspector?.('rejected', targets);
  }
  release(writes);
}

function rerun(write: Write): void {
  try {
    if (write.run) runAs(write, write.run);
  } catch (error) {
    // Its caller returned long ago, so the console is the only place left to say so.
    revert(write);
    console.error('ngx-keel: a write failed after a rejected change, and was dropped.', error);
  }
}

/** Lets go of every write that no open request can make us run again. */
function release(writes: Write[]): void {
  for (const write of writes) write.pending--;
  for (const { log, owner } of targetsOf(writes)) {
    const firstPending = log.findIndex((write) => write.pending);
    for (const write of log.splice(0, firstPending < 0 ? log.length : firstPending)) {
      write.run = undefined;
      owner?.recorder.released(write);
    }
  }
}
