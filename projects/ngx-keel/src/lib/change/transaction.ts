import { KeelError } from './errors';
import { atomically, TransactionOptions } from './journal';
import { isPromiseLike } from './promise-like';

/**
 * Makes several writes, to any holders, as one: heard once, undone in one step, and taken back
 * altogether if `work` throws.
 *
 * ```ts
 * transaction(() => {
 *   inbox.removeById(mail.id);
 *   archive.add(mail);
 * }, { label: 'Archive' });
 * ```
 */
export function transaction<R>(work: () => R, options?: TransactionOptions): R {
  return atomically(() => {
    const result = work();
    if (isPromiseLike(result)) {
      throw new KeelError(
        'ASYNC_TRANSACTION',
        'A transaction returned a promise, and was undone. Await first, then write.',
      );
    }
    return result;
  }, options);
}
