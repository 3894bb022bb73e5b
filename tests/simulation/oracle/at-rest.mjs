// The checks once every request and push has been delivered, before any last retry or reload.
import { describe, leafOf, LEAVES } from '../rows.mjs';
import { fail } from '../violation.mjs';
import { isOnPage } from '../world/server.mjs';

/** Only a kept change, or a create that may have arrived, can still be waiting. */
export function checkNothingIsOwed({ oracle }) {
  for (const row of oracle.rows) {
    if (row.excuse || row.isKept || (row.mayStall && row.wish === 'add' && !oracle.isStopped))
      continue;
    if (row.hasWork) {
      const change = row.wish ?? JSON.stringify(row.owed);
      fail('every change reaches the server or is reported', `${row.name}: ${change}`);
    }
  }
}

export function checkAgainstServer({ oracle, list }, server) {
  const byTag = (rows) => new Map([...rows].map((row) => [row.tag, row]));
  const [shown, saved] = [byTag(list.value()), byTag(server.rows.values())];
  const { loadedPage } = oracle;
  for (const tag of new Set([...shown.keys(), ...saved.keys()])) {
    const row = oracle.rowOf(tag);
    const [here, there] = [shown, saved].map((rows) => rows.has(tag) && describe(rows.get(tag)));
    if (here === there || row?.excuse || row?.wish || row?.isKept) continue;
    if (!here && (loadedPage === undefined || !isOnPage(loadedPage, { tag }))) continue;
    const isLocal = row && differsOnlyLocally(row, shown.get(tag), saved.get(tag));
    const excuse = isLocal ? 'localWrite' : oracle.staleTags.get(tag);
    if (excuse) oracle.noteExcuse(excuse);
    else fail('screen and server agree', `${here || 'nothing'}, and not ${there || 'nothing'}`);
  }
}

function differsOnlyLocally(row, shown, saved) {
  if (!shown || !saved) return shown ? row.isLocal : row.isHidden;
  return LEAVES.every((leaf) => leaf in row.local || leafOf(shown, leaf) === leafOf(saved, leaf));
}
