import { coalescing } from './coalescing';
import { KeelError } from './errors';
import { atomically } from './journal';
import { isPromiseLike } from './promise-like';

/** How a transaction enters the history. */
export interface TransactionOptions {
  /** Names the undo step, for `historyOf` and developer tools. */
  label?: string;
  /** `false` makes no undo step and keeps redo: for what the user should not undo. */
  history?: boolean;
  /** Joins the previous undo step if that had the same key: for typing in a field. */
  coalesce?: string;
}

/**
 * Makes several writes, to any holders, as one change. Subscribers are notified once, the writes
 * are one undo step, and all of them are taken back if `work` throws.
 *
 * ```ts
 * transaction(() => {
 *   inbox.removeById(mail.id);
 *   archive.add(mail);
 * }, { label: 'Archive' });
 * ```
 */
export function transaction<R>(work: () => R, options?: TransactionOptions): R {
  return atomically(
    () => refusePromise(work()),
    options && {
      label: options.label,
      history: options.history,
      coalesce: coalescing(options.coalesce),
    },
  );
}

/** A transaction ends when its function returns, so writes after an `await` would be outside it. */
export function refusePromise<R>(result: R): R {
  if (!isPromiseLike(result)) return result;
  throw new KeelError(
    'ASYNC_TRANSACTION',
    'A transaction returned a promise, and was undone. Await first, then write.',
  );
}
