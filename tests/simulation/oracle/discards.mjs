// "`discard(id)`" in the manual.
import { leafOf, LEAVES, leavesIn } from '../rows.mjs';
import { rollBack } from './refusals.mjs';

const changesIn = (causes) => causes.map(({ change }) => change);

export function discarded(oracle, row) {
  const { request } = row;
  if (!row.hasWork && !row.attempts.length && !row.isUnsettled) return;
  oracle.hasHadSetback = true;
  row.rejectWaitingRuns('DISCARDED');
  // A kept create of a row that a push has shown to exist leaves only its values to send again.
  row.isRestoringDiscard ||= row.isKept && row.isOnServer && !row.hasWork;
  row.isKept = false;
  row.failure = undefined;
  row.endDelay();
  row.endPause();
  // Values that a rollback or a retried create leaves to send again are now the discard's.
  const isRetryingCreate = request?.action === 'create' && row.doubts.length > 0;
  row.isRestoringDiscard ||= row.sendsOldValues || row.hasRivalCreates || isRetryingCreate;
  if (request?.action === 'remove') {
    const presence = row.causes.filter(({ change }) => change.part === 'presence');
    row.doubtSteps('stepNearDiscard', changesIn(presence.slice(1)));
  }
  // A new row keeps its values, and so may keep the steps that wrote them.
  if (request?.action === 'remove' && !row.isOnServer) row.doubtSteps('stepNearDiscard');
  forgetUnsentSteps(row, request);
  if (request) return leaveOnlyWhatIsInFlight(row, request);
  if (row.isTrying('remove') || row.isTrying('create'))
    oracle.mayBeStale(row.tag, 'discardedDoubt');
  if (!row.isOnServer) return row.takeOutAsNeverCreated();
  if (row.wish) row.putBack();
  if (row.isTrying('update')) row.restoreOldValues({ isForDiscard: true });
  Object.assign(row, { owed: {}, doubts: [] });
  row.dropWhatNeedsNoRequest();
}

/** Whether the request only sends the old values again, and so is part of the discard. */
export function endsDiscard(row, { action, body }) {
  if (!row.isRestoringDiscard || action !== 'update') return false;
  return leavesIn(body).every((leaf) => leafOf(body, leaf) === row.lastTold[leaf]);
}

/** "If it fails, its change is rolled back too", also by a failure that is otherwise retried. */
export function failedAfterDiscard(oracle, row, request, isInDoubt) {
  const mayHaveArrived = isInDoubt || row.doubts.length > 0;
  rollBack(oracle, row, request);
  // "A new row leaves."
  if (request.action === 'remove' && !row.isOnServer) row.takeOutAsNeverCreated();
  if (!mayHaveArrived) return;
  if (request.action === 'update') row.restoreOldValues({ isForDiscard: true });
  else oracle.mayBeStale(request.tag, 'discardedDoubt');
}

/** "A request in flight is not cancelled. If it succeeds, its change stays." */
function leaveOnlyWhatIsInFlight(row, request) {
  const { action, body, leaves } = request;
  // The undo of a removal that is in flight stays.
  request.isDiscarded ||= action !== 'remove' || row.wish === 'remove';
  if (row.doubts.some((doubt) => doubt.action === 'update')) {
    row.restoreOldValues({ isForDiscard: true });
  }
  // "A new row has no saved values to go back to, so it keeps its own."
  if (action === 'remove' && !row.isOnServer) return;
  const sent = action === 'create' ? LEAVES : leaves;
  row.owed = Object.fromEntries(sent.map((leaf) => [leaf, leafOf(body, leaf)]));
  if (action === 'create') row.wish = 'add';
  else if (action === 'update' && row.wish) row.putBack();
}

function forgetUnsentSteps(row, request) {
  const isUnsent = ({ change, at }) =>
    !request || at > request.cutAt || (request.action === 'remove' && change.part !== 'presence');
  const unsent = changesIn(row.causes.filter(isUnsent));
  const sent = changesIn(row.causes.filter((cause) => !isUnsent(cause)));
  // What has cancelled out is not unsaved, and neither is a step that was sent and then undone.
  row.doubtSteps('stepNearDiscard', changesIn(row.spentCauses));
  row.doubtSteps(
    'stepNearDiscard',
    row.isUnsettled ? unsent : unsent.filter((one) => sent.includes(one)),
  );
  for (const change of unsent) {
    change.isDropped ||= !change.doubt;
    // What `history: false` had written under the discarded edit may show again.
    if (change.before.local) row.local[change.part] ??= change.before.local;
  }
  row.causes = row.causes.filter((cause) => !isUnsent(cause));
}
