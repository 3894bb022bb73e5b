// "A kept change" in the manual.
import { fail } from '../violation.mjs';

/** By the setup's `keep`, which refusals are kept. The named ones are given to `sync` as functions. */
export const KEEPS = {
  false: () => false,
  true: ({ action, error }) => action === 'create' || (action === 'update' && error.status !== 404),
  everything: () => true,
  mendable: ({ error }) => error.status === 422 || error.status === 500,
};

export function isToBeKept(oracle, { action, row }, error) {
  // A removal that has been undone is no change any more.
  if (oracle.isStopped || (action === 'remove' && row.wish !== 'remove')) return false;
  return KEEPS[oracle.setup.keep]({ action, error });
}

export function kept(oracle, row, request, error) {
  oracle.hasHadSetback = true;
  oracle.dueReports.push({ row, action: request.action, isKept: true });
  // "The row's next edit sends it again, also an edit that was made while the request was in flight."
  row.isKept = row.changedAt < (request.isWholeChange ? request.sentAt : request.cutAt);
  row.isPinned = true;
  if (row.isOnServer) row.isListed = true;
  if (error.status >= 500) row.doubt(request);
}

export function checkNotKept(row, { action, tag }) {
  if (row.isKept) fail('a kept change waits for the user', `${action} ${tag}`);
}
