// What a response means for its row: "Failure" and "Ids" in the manual.
import { leafOf, LEAVES, leavesIn } from '../rows.mjs';
import { joinCopy } from './copies.mjs';
import { failedAfterDiscard } from './discards.mjs';
import { isToBeKept, kept } from './keeping.mjs';
import { refused } from './refusals.mjs';
import { runResponded } from './runs.mjs';
import { pause } from './timing.mjs';

/** Without a `Retry-After`, these statuses leave open whether the server has acted. */
export const MAY_HAVE_ARRIVED = [0, 504, 502, 408, 503, 522];

const isEchoed = (request) => request.isEchoed;

export function responded(oracle, request, response) {
  const { action, row } = request;
  const { status, headers, body } = response;
  if (action === 'run') return runResponded(request, response);
  // After a sign-out, or a push that removed the row, nobody waits for it.
  if (request.isSignedOut || (row.request !== request && !row.excuse)) return;
  row.request = row.failure = undefined;
  const isDeferred = !!headers;
  const isInDoubt = !isDeferred && MAY_HAVE_ARRIVED.includes(status);
  const lacksId = status === undefined && action === 'create' && !oracle.clientIds && !body;
  // A push has already said that the row is gone.
  const isMoot = action === 'remove' && !isInDoubt && [request, ...row.doubts].some(isEchoed);
  if (isMoot) row.mayBeReported = true;

  if (action === 'remove' && (status === undefined || status === 404 || isMoot)) {
    deleted(oracle, row, request);
  } else if (status === undefined && !lacksId) {
    (action === 'create' ? created : updated)(oracle, row, request, body);
  } else {
    request.error = lacksId ? 'NO_ID' : response;
    failed(oracle, row, request, { isDeferred, isInDoubt: isInDoubt || lacksId });
  }
  row.dropWhatNeedsNoRequest();
}

function failed(oracle, row, request, { isDeferred, isInDoubt }) {
  const { action, error } = request;
  const isRetried = !oracle.isStopped && (isDeferred || isInDoubt);
  row.failure = error;
  if (isRetried && error !== 'NO_ID') pause(oracle, row, error);
  if (request.isDiscarded) {
    failedAfterDiscard(oracle, row, request, isInDoubt);
  } else if (isRetried) {
    if (isInDoubt) row.doubt(request);
    if (error === 'NO_ID') oracle.dueReports.push({ row, action });
  } else if (isToBeKept(oracle, request, error)) {
    kept(oracle, row, request, error);
  } else {
    refused(oracle, row, request);
  }
  // "If a request of the row fails while the run waits, it rejects with that error."
  row.rejectWaitingRuns(error);
}

function deleted(oracle, row, request) {
  oracle.deletions.set(request.id, { tag: request.tag, at: oracle.tick() });
  row.isOnServer = row.isListed = false;
  row.wasOnServer = true;
  row.doubts = [];
  row.isRestoringDiscard = false;
  row.rank = undefined;
  confirmCauses(row, request);
}

function updated(oracle, row, request, responseBody) {
  // After `stop()` the fields of a response are not copied into the row.
  const body = oracle.isStopped ? undefined : responseBody;
  const time = oracle.tick();
  // If news came meanwhile, an empty response leaves open whether that is older or newer.
  if (!body && LEAVES.some((leaf) => row.toldAt[leaf] > request.sentAt)) row.isUnsettled = true;
  const saved = body ?? request.body;
  for (const leaf of leavesIn(saved)) row.tell(leaf, leafOf(saved, leaf), time);
  for (const leaf of request.leaves) {
    row.told[leaf] = [leafOf(saved, leaf)];
    row.confirm(leaf, leafOf(request.body, leaf));
  }
  row.doubts = [];
  row.sendsOldValues = row.hasRivalCreates = row.isRestoringDiscard = false;
  confirmCauses(row, request);
  // Later changes that have ended on the confirmed value belong to no later request.
  for (const leaf of request.leaves) if (!(leaf in row.owed)) row.spend(leaf);
}

function created(oracle, row, request, body) {
  const saved = body ?? request.body;
  const copy = oracle.rowOf(saved.tag);
  // The row is back under its id, so a load that began before its deletion may list it.
  if (oracle.clientIds) oracle.deletions.delete(saved.id);
  else takeOverId(oracle, row, request, saved);
  const time = oracle.tick();
  for (const leaf of LEAVES) row.tell(leaf, leafOf(saved, leaf), time);
  foundOnServer(row, [...row.doubts, request]);
  row.identify(saved);
  Object.assign(row, { isListed: true, listedAt: time });
  confirmCauses(row, request);
  oracle.bind(saved.tag, row);
  if (copy && copy !== row) joinCopy(oracle, row, copy, request.body);
}

/** The server may have given the new row an id that another row has had. */
function takeOverId(oracle, row, { sentAt }, saved) {
  for (const rival of oracle.rivalsOf(saved).filter((other) => other !== row)) {
    if (!rival.excuse && rival.request?.action === 'remove' && rival.request.response) {
      // That shows that the rival's removal has arrived.
      deleted(oracle, rival, rival.request);
      rival.request = undefined;
      rival.dropWhatNeedsNoRequest();
    } else {
      for (const one of [row, rival]) oracle.excuseRow('reusedId', one);
    }
  }
  // Undo has created another row again that had this id. If either is removed, the id means the other.
  const isAmbiguous = (other) =>
    other.isShown
      ? !row.isShown && other.heldIds.has(saved.id)
      : other.shownId === saved.id && other.isTrying('create');
  for (const other of oracle.rows.filter((one) => one !== row && isAmbiguous(one))) {
    for (const one of [row, other]) oracle.excuseRow('reusedId', one);
  }
  // News of the id's former row cannot be told from news of this one.
  const isOfFormerRow = ({ id, tag, at }) => id === saved.id && tag !== saved.tag && at > sentAt;
  for (const { tag } of oracle.news.filter(isOfFormerRow))
    oracle.excuseTags('reusedId', tag, row.tag);
}

/** One of these creates has made the row. A value that not all of them sent is still owed. */
export function foundOnServer(row, creates) {
  row.isOnServer = row.wasOnServer = true;
  row.mayStall = false;
  row.doubts = row.doubts.filter(({ action }) => action !== 'create');
  if (creates.some(({ action }) => action !== 'create')) row.isUnsettled = true;
  for (const leaf of LEAVES) {
    const values = creates.flatMap(({ body }) => (body ? leafOf(body, leaf) : []));
    if (values.every((value) => value === values[0])) row.confirm(leaf, values[0]);
    else row.hasRivalCreates = true;
    // Any of them may have made it, so the leaf may be sent again to be sure.
    const hasRivalValues = values.some((value) => value !== (row.owed[leaf] ?? values[0]));
    if (hasRivalValues && (creates.length > 1 || row.told[leaf].includes(row.owed[leaf])))
      row.isUnsettled = true;
  }
}

function confirmCauses(row, { cutAt }) {
  row.causes = row.causes.filter(({ at }) => at > cutAt);
  row.spentCauses = row.spentCauses.filter(({ at }) => at > cutAt);
}
