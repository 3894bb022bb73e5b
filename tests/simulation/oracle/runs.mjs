// "`run`" in the manual. A run is `{ row, calledAt, owed }`, where `owed` is what must be saved before it.
// Its `due` is how its promise has to end: `{ value }`, or `{ error }` with an error or its code.
import { isError } from './errors.mjs';
import { fail } from '../violation.mjs';

export function runCalled(oracle, row) {
  const run = { row, calledAt: oracle.tick(), owed: { ...row.owed } };
  oracle.openRuns.add(run);
  if (row.isLocal || row.wish === 'remove') {
    run.due = { error: 'NOT_ON_SERVER' };
    return run;
  }
  // An edit that an earlier run sends has been undone, so this run follows the value that is back.
  for (const leaf of row.runs.flatMap(({ owed }) => Object.keys(owed))) {
    if (row.isOnServer) run.owed[leaf] ??= row.lastTold[leaf];
  }
  row.runs.push(run);
  oracle.hurry([row]);
  return run;
}

export function checkTurnOfRun(row, { run, id, tag }) {
  if (run !== row.runs[0]) fail('runs are made once, in their order', tag);
  if (!row.isOnServer || id !== row.id) fail("a request names its row's id", `${tag} as ${id}`);
  const isUnsaved = ([leaf, value]) =>
    !row.told[leaf].includes(value) || row.doubts.some(({ leaves }) => leaves.includes(leaf));
  if (Object.entries(run.owed).some(isUnsaved)) fail('a run follows the earlier changes', tag);
}

export function runStarted(row, run) {
  row.runs = row.runs.filter((other) => other !== run);
  row.running = run;
  row.dropWhatNeedsNoRequest();
}

export function runResponded({ run }, response) {
  run.row.running = undefined;
  run.due ??= 'status' in response ? { error: response } : { value: response.body };
}

/** Takes the `{ value }` or `{ error }` that the promise ended with. */
export function runEnded(oracle, run, { value, error }) {
  const { row, due } = run;
  oracle.openRuns.delete(run);
  row.runs = row.runs.filter((other) => other !== run);
  row.dropWhatNeedsNoRequest();
  const isAsDue = due && value === due.value && (!error || isError(error, due.error));
  const isHeldBack = !due && row.running !== run && oracle.explainsStall(row, error);
  if (isAsDue || isHeldBack || row.excuse) return;
  const outcome = error ? `rejects with ${error.code ?? error.status}` : 'resolves';
  fail("a run's promise tells how it ended", `the run of ${row.name} ${outcome}`);
}

export function checkRunsHaveEnded({ openRuns }, isAtRest) {
  for (const { row, due } of openRuns) {
    if (isAtRest || (due && !row.excuse)) fail("a run's promise ends", row.name);
  }
}
