// "When it is sent" and "Retry and backoff" in the manual.
import { fail } from '../violation.mjs';

export const MOST_IN_FLIGHT = 6;
/** Also what each `Retry-After` of the server asks for. */
export const SHORTEST_PAUSE = 1000;
export const LONGEST_PAUSE = 30_000;

export function pause(oracle, row, error) {
  row.pausedAt = Date.now();
  if (error.status !== 429) return;
  oracle.listPauseEndsAt = Date.now() + SHORTEST_PAUSE;
  oracle.isListPauseSure = !row.excuse;
}

export const isSurelyPaused = (row) => Date.now() < row.pausedAt + SHORTEST_PAUSE;
export const mayBePaused = (row) => Date.now() < row.pausedAt + LONGEST_PAUSE;

export function checkNotEarly(oracle, row, { action, tag }) {
  const detail = `${action} ${tag}`;
  if (oracle.isListPaused && oracle.isListPauseSure)
    fail('a 429 holds back the whole list', detail);
  if (isSurelyPaused(row)) fail('a retry waits for its pause', detail);
  const isDelayed = row.wish === 'remove' && Date.now() < row.delayEndsAt;
  if (action === 'remove' && isDelayed) fail('no removal leaves early', tag);
}

/** At the end of a task, whatever has no reason to wait is in flight. */
export function checkNotLate(oracle, inFlight) {
  if (!navigator.onLine || oracle.isListPaused || inFlight.length >= MOST_IN_FLIGHT) return;
  for (const row of oracle.rows) {
    if (row.excuse || !(row.hasWork || row.runs.length)) continue;
    // A request from before a sign-out, or of the id's former row, holds it back too.
    const isBusy = inFlight.some(
      (one) => one.row === row || one.row.heldIds.has(row.id) || one.id === row.idInList,
    );
    const isDelayed = Date.now() < row.delayEndsAt && !row.runs.length;
    if (isBusy || isDelayed || row.isKept || row.mayStall || mayBePaused(row)) continue;
    fail('a change is sent once it is due', row.name);
  }
}
