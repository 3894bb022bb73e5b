// What a load or a push means for the rows: "Loads" and "Data from outside" in the manual.
import { leafOf, LEAVES } from '../rows.mjs';
import { foundOnServer } from './responses.mjs';

/** No load "takes back what was saved or received after it began". */
export function loaded(oracle, { sentAt, arrivedAt, page }, rows) {
  oracle.loadedPage = page;
  const listed = [];
  for (const values of rows) {
    const deletion = oracle.deletions.get(values.id);
    if (!(deletion?.at > sentAt)) listed.push(hear(oracle, values, sentAt, arrivedAt));
    else if (deletion.tag !== values.tag) oracle.excuseTags('reusedId', values.tag);
  }
  for (const row of oracle.rows) {
    const rank = listed.indexOf(row);
    row.rank = rank >= 0 && row.isShown && !row.wish ? rank : undefined;
    if (rank >= 0 || row.listedAt > sentAt || row.isPinned) continue;
    if (!row.wish && row.isShown) row.loseSteps();
    row.isListed = false;
    // A load ends what `history: false` did to the row's presence, whether it lists the row or not.
    if (row.isOnServer && !row.wish) row.isHidden = false;
  }
}

export function pushed(oracle, { row: values, isRemoved }) {
  if (isRemoved) return hearOfRemoval(oracle, values);
  const row = hear(oracle, values, Infinity);
  row.listedAt = oracle.tick();
  for (const request of row.attempts) request.isEchoed = false;
  oracle.deletions.delete(values.id);
}

/** Takes in the server's version of a row, but for the leaves that were told after a load was sent. */
function hear(oracle, values, sentAt, arrivedAt) {
  noteId(oracle, values);
  const row = oracle.rowInNews(values.tag) ?? oracle.addRow(values);
  if (!row.isOnServer && row.wasOnServer) {
    // "After a confirmed removal, a row that arrives with that id is another row."
    if (row.wish || row.request) oracle.excuseRow('oldPush', row);
    row.doubtSteps('oldPush');
    Object.assign(row, { owed: {}, local: {}, causes: [], spentCauses: [] });
  }
  // A row that is on its way in or out may keep the values that the user last saw.
  if (row.wish) row.isUnsettled = true;
  const time = oracle.tick();
  for (const leaf of LEAVES) {
    const value = leafOf(values, leaf);
    if (row.toldAt[leaf] < sentAt) {
      row.tell(leaf, value, time);
    } else if (row.toldAt[leaf] < arrivedAt && !row.told[leaf].includes(value)) {
      // The load is the newer of the two after all, so to take its value takes nothing back.
      row.allow(leaf, value);
    }
  }
  if (!row.request && row.isTrying('create')) foundOnServer(row, row.doubts);
  if (!row.isShown && !row.wish) row.rank = undefined;
  row.identify(values);
  row.isHidden = false;
  row.isOnServer = row.wasOnServer = row.isListed = true;
  row.dropWhatNeedsNoRequest();
  return row;
}

function hearOfRemoval(oracle, values) {
  noteId(oracle, values);
  oracle.deletions.set(values.id, { tag: values.tag, at: oracle.tick() });
  const row = oracle.rowInNews(values.tag);
  if (!row) return;
  if (row.isTrying('remove')) {
    // It may be the echo of the client's own removal, which an undo still has to follow.
    for (const request of row.attempts) request.isEchoed = true;
    row.isListed = false;
    return;
  }
  if (!row.isOnServer) {
    // With `clientIds` it may mean the row that is being created, or the one before it.
    if (oracle.clientIds && row.isTrying('create')) oracle.excuseRow('oldPush', row);
    return;
  }
  const isUnsent = (leaf) =>
    !row.attempts.some(({ body }) => body && leafOf(body, leaf) === row.owed[leaf]);
  if (row.wish !== 'remove' && Object.keys(row.owed).some(isUnsent)) {
    oracle.dueReports.push({ row, code: 'GONE' });
  }
  row.mayBeReported ||= row.owesEdit || row.isUnsettled || !!row.request;
  if (row.isShown) row.loseSteps();
  Object.assign(row, { isOnServer: false, isListed: false, wish: undefined, rank: undefined });
  Object.assign(row, { request: undefined, doubts: [] });
  row.rejectWaitingRuns(['GONE', 'NOT_ON_SERVER']);
  row.forgetFailure();
}

/** The client knows rows by their ids, so it cannot tell this row from another that has had its id. */
function noteId(oracle, { id, tag }) {
  oracle.news.push({ id, tag, at: oracle.tick() });
  for (const rival of oracle.rivalsOf({ id, tag })) oracle.excuseTags('reusedId', rival.tag, tag);
}
