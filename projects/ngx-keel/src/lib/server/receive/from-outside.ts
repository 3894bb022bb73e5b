import { atomically, inTransaction } from '../../change/journal';

/** Runs writes that are not the user's: heard once, and no step. */
export function fromOutside<R>(work: () => R): R {
  // The label is for developer tools, and must not name the step of a surrounding transaction.
  return atomically(work, { history: false, label: inTransaction() ? undefined : 'receive' });
}
