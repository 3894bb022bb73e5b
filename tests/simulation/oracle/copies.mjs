import { leafOf, LEAVES } from '../rows.mjs';
import { isSurelyPaused } from './timing.mjs';

/**
 * A load or a push brought a new row before its create was answered, and "the two end as one".
 * Of two edits of one leaf, the later wins. `sent` is the row that the create sent.
 */
export function joinCopy(oracle, row, copy, sent) {
  oracle.rows = oracle.rows.filter((other) => other !== copy);
  row.wasEverRemoved ||= copy.wasEverRemoved;
  const areBothRemoved = row.wish === 'remove' && !copy.isOnServer;
  const areBothLocal = LEAVES.some((leaf) => leaf in row.local && leaf in copy.local);
  const isUnclear =
    areBothLocal ||
    copy.wasEverRemoved ||
    copy.wasReplayed ||
    copy.isHidden ||
    row.isHidden ||
    areBothRemoved;
  if (copy.excuse || isUnclear) {
    oracle.excuseRow(copy.excuse ?? 'copy', row);
    copy.excuse = row.excuse;
  }
  copy.doubtSteps('copy');
  for (const change of copy.changes) change.row = row;
  row.changes.push(...copy.changes);
  for (const request of copy.attempts) request.row = row;
  for (const run of oracle.openRuns) if (run.row === copy) run.row = row;
  row.runs.push(...copy.runs);
  const { request, running, doubts, isKept, isPinned, failure } = copy;
  Object.assign(row, { request, running, doubts, isKept, isPinned, failure, isUnsettled: true });
  row.pausedAt = copy.pausedAt;
  // "If the received row is stalled, so is the joined row, and a waiting run rejects with its error."
  if (isKept || isSurelyPaused(row)) row.rejectWaitingRuns(failure);
  // A load that began after the copy came knows of the row, and may leave it out.
  row.listedAt = copy.listedAt;

  if (!copy.isOnServer) {
    // A push has removed it again.
    row.loseSteps();
    Object.assign(row, { isOnServer: false, isListed: false, wish: undefined });
    row.mayBeReported = true;
    row.rejectWaitingRuns(['GONE', 'NOT_ON_SERVER']);
    return;
  }
  if (!copy.isListed) {
    row.isPresenceOpen = row.wish === 'add';
    row.doubtSteps('copy');
  }
  for (const leaf of LEAVES) {
    row.told[leaf] = [...new Set([...row.told[leaf], ...copy.told[leaf]])];
    if (leaf in copy.local) row.local[leaf] = copy.local[leaf];
    if (!copy.writtenAt[leaf]) continue;
    const ofLeaf = row.changes.filter(({ part }) => part === leaf);
    row.doubtSteps('copy', ofLeaf);
    if (copy.writtenAt[leaf] < row.writtenAt[leaf] && leaf in row.owed) continue;
    // The later edit was refused, so the earlier one may count or not.
    const wasRefused = copy.changes.some((change) => change.part === leaf && change.isDropped);
    if (leaf in row.owed && wasRefused) oracle.excuseRow('copy', row);
    // "A field that is set back to the value that the `POST` sent counts as not edited."
    const isSetBack = copy.allowed(leaf).every((value) => value === leafOf(sent, leaf));
    if (leaf in row.owed && isSetBack) continue;
    row.told[leaf] = copy.told[leaf];
    row.lastTold[leaf] = copy.lastTold[leaf];
    if (leaf in copy.owed) row.owed[leaf] = copy.owed[leaf];
    else delete row.owed[leaf];
  }
}
