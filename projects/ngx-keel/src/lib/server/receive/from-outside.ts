import { atomically, inTransaction } from '../../change/journal';

/** Performs writes that are not the user's, as one transaction that makes no undo step. */
export function fromOutside<R>(work: () => R): R {
  // The label is for DevTools, and must not become the label of a surrounding transaction's step.
  return atomically(work, { history: false, label: inTransaction() ? undefined : 'receive' });
}
