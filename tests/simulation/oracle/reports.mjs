// `onRefused` is called for every refusal, once, and for nothing else.
import { fail } from '../violation.mjs';

export function reported(oracle, { action, row: { tag }, error, kept }) {
  const row = oracle.rowOf(tag);
  const index = oracle.dueReports.findIndex(
    (due) => due.row === row && (due.code ? due.code === error.code : due.action === action),
  );
  if (index >= 0) {
    const [{ isKept }] = oracle.dueReports.splice(index, 1);
    if (kept !== isKept && !row.excuse) fail('a report says whether the change is kept', tag);
    return;
  }
  if (row && oracle.isStopped) return giveUp(oracle, row, action);
  if (!row?.excuse && !row?.mayBeReported) {
    fail('only a refusal is reported', `${action} ${tag}: ${error.message ?? error.status}`);
  }
}

/** After `stop()`, what cannot be sent at once is reported, without any request. */
function giveUp(oracle, row, action) {
  oracle.hasHadSetback = true;
  row.doubts = [];
  if (action !== 'update') row.wish = undefined;
  if (action !== 'remove') row.owed = {};
}

export function checkReports(oracle) {
  const missing = oracle.dueReports.splice(0).find(({ row }) => !row.excuse);
  if (!missing) return;
  const { row, action, code } = missing;
  if (code) fail('no edit is lost without a report', `${row.name} was removed by a push`);
  fail('a refusal is reported', `${action} ${row.name}`);
}
