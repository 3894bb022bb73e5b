// "What the request sent goes back", "later edits stay", "the refused change leaves the history".
import { fieldOf, leafOf, LEAVES, leavesIn } from '../rows.mjs';

const changesOf = (causes, part) =>
  causes.map(({ change }) => change).filter((change) => change.part === part);

export function refused(oracle, row, request) {
  oracle.hasHadSetback = true;
  oracle.dueReports.push({ row, action: request.action });
  rollBack(oracle, row, request);
}

export function rollBack(oracle, row, request) {
  const { action, tag } = request;
  if (request.error.status === 500 && request.response) oracle.mayBeStale(tag, 'savedRefusal');
  const isRetry = row.isTrying(action);
  // "If an update may have arrived, its fields are sent even if the old values are back."
  const isChange = (leaf) => request.toldBefore[leaf] !== leafOf(request.body, leaf);
  const sendsOldValues = isRetry && action === 'update' && leavesIn(request.body).some(isChange);
  if (row.sendsOldValues || (isRetry && !sendsOldValues)) oracle.mayBeStale(tag, 'refusedRetry');
  row.doubts = row.doubts.filter((doubt) => doubt.action !== action);
  if (action === 'remove') refuseRemoval(row, request);
  else if (row.isOnServer) refuseValues(row, request);
  else row.takeOutAsNeverCreated();
  if (isRetry && action === 'update') row.restoreOldValues({ isForDiscard: false });
}

function refuseRemoval(row, { cutAt }) {
  const isStillWished = row.wish === 'remove';
  const causes = row.causes.filter(({ change }) => change.part === 'presence');
  // The removal that the request sent, and a later one that it has stood in for. The others
  // cancel out. If the create is still in doubt, either may be the step that added the row.
  const removals = [causes.findLast(({ at }) => at < cutAt), isStillWished && causes.at(-1)];
  for (const cause of removals) if (cause && row.isOnServer) cause.change.isDropped = true;
  row.doubtSteps('stepNearRefusal', changesOf([...causes, ...row.spentCauses], 'presence'));
  row.causes = row.causes.filter(({ change }) => change.part !== 'presence');
  if (!isStillWished) return;
  // If its create is still in doubt, the row comes back as a new one.
  if (row.isOnServer) row.putBack();
  else row.wish = 'add';
}

function refuseValues(row, request) {
  const { action, body, cutAt } = request;
  // A load or a push has shown that the row exists, although this create was refused.
  if (action === 'create') row.doubtSteps('stepNearRefusal');
  for (const leaf of leavesIn(body)) {
    const value = leafOf(body, leaf);
    const causes = row.causes.filter(({ change }) => change.part === leaf);
    const sent = changesOf(
      causes.filter(({ at }) => at < cutAt),
      leaf,
    );
    const later = changesOf(
      causes.filter(({ at }) => at > cutAt),
      leaf,
    );
    const [saved] = row.told[leaf];
    const isChange = request.toldBefore[leaf] !== value;
    const isClear = !row.isUnsettled && request.toldBefore[leaf] === saved;

    if (row.owed[leaf] === value) {
      delete row.owed[leaf];
      // The request had this value without changing it, so it may go back or be sent again.
      if (!isChange && !row.told[leaf].includes(value)) row.allow(leaf, value);
    }
    row.doubtSteps('stepNearRefusal', changesOf(row.spentCauses, leaf));
    if (!isChange || row.isUnsettled) row.doubtSteps('stepNearRefusal', sent);
    if (!isChange) continue;
    if (!isClear) row.doubtSteps('stepNearRefusal', [...later, ...coalescedWith(sent, row)]);
    for (const change of sent) change.isDropped = !change.doubt;
    // If a push has brought back the value on which the typing began, the step now changes nothing.
    const typed = coalescedWith(sent, row).filter(({ part }) => part === leaf);
    if (typed[0]?.before.value === saved && !typed.some((change) => later.includes(change))) {
      for (const change of typed) change.isDropped ||= !change.doubt;
    }
    for (const change of later) startFrom(change, value, saved);
    // What `history: false` had written under the refused edit may show again.
    const local = sent[0]?.before.local;
    if (local) row.local[leaf] ??= local;
  }
  const fields = leavesIn(body).map(fieldOf);
  const isSent = ({ change, at }) =>
    at < cutAt && LEAVES.includes(change.part) && fields.includes(fieldOf(change.part));
  row.causes = row.causes.filter((cause) => !isSent(cause));
}

/** The confirmed typing that shares a step with these changes. */
function coalescedWith(changes, row) {
  const others = changes.flatMap(({ step }) =>
    step.changes.filter((one) => !changes.includes(one)),
  );
  return others.filter((change) => change.row === row);
}

/** Rewrites a later change as if the refused value had never been. */
function startFrom(change, refusedValue, saved) {
  // The history is rewritten by value, so it cannot tell an equal `history: false` value apart.
  if ([refusedValue, saved].includes(change.before.local)) change.doubt ??= 'stepNearRefusal';
  for (const side of ['before', 'after']) {
    if (change[side].value === refusedValue) change[side] = { ...change[side], value: saved };
  }
  if (change.before.value !== change.after.value) return;
  if (change.before.local) change.doubt ??= 'stepNearRefusal';
  else change.isDropped ||= !change.doubt;
}
