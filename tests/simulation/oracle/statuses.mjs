// The checks of `statusOf`, `stalled` and `errorOf`, at the end of each task. Removed rows have them too.
import { fail } from '../violation.mjs';
import { isError, nameOfError } from './errors.mjs';
import { isSurelyPaused, mayBePaused } from './timing.mjs';

/** Being offline, or a pause of the list, becomes the failure of a row that comes due meanwhile. */
export function noteStalls({ oracle, sync }) {
  for (const row of oracle.rows) {
    if (!row.mayStall && navigator.onLine && !oracle.isListPaused) continue;
    const error = sync.errorOf(row.idInList);
    if (oracle.explainsStall(row, error)) row.failure = error;
  }
}

export function checkStatuses({ oracle, sync }) {
  const stalled = sync.stalled();
  const isWrong = (id, at) => sync.statusOf(id) !== 'stalled' || stalled.indexOf(id) !== at;
  if (stalled.some(isWrong)) fail('`stalled` has the stalled rows', `it has ${stalled}`);
  for (const row of oracle.rows) {
    // To ask about every row would be slow, and one that the user never changed has no status.
    if (row.excuse || !row.changedAt || !(row.isShown || row.hasWork)) continue;
    const id = row.idInList;
    const [status, error] = [sync.statusOf(id), sync.errorOf(id)];
    if (status === 'stalled' && !stalled.includes(id)) {
      fail('`stalled` has the stalled rows', `it lacks ${row.name}`);
    }
    checkStatus(oracle, row, status);
    checkError(row, status, error);
    if (row.isKept && row.hasWork && !sync.unsaved()) fail('a kept row is unsaved', row.name);
  }
}

function checkStatus(oracle, row, status) {
  if (status === 'stalled') {
    const isListHeld = !navigator.onLine || oracle.isListPaused;
    const hasReason = row.isKept || row.mayStall || mayBePaused(row) || isListHeld;
    if (row.request || !hasReason) fail("a row is 'stalled' only for a reason", row.name);
  } else if (row.hasWork && (row.isKept || isSurelyPaused(row))) {
    fail("a kept or paused row is 'stalled'", `${row.name} is ${status}`);
  }
}

function checkError(row, status, error) {
  const expected = status === 'saved' ? undefined : row.failure;
  if (isError(error, expected)) return;
  const detail = `${row.name} has ${nameOfError(error)}, and not ${nameOfError(expected)}`;
  fail('`errorOf` gives the latest failure', detail);
}
