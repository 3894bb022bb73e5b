// The checks of the list, its statuses and its history, after every move.
import { describe, fieldOf, leafOf, LEAVES } from '../rows.mjs';
import { fail } from '../violation.mjs';

const KEPT_STAYS = 'what is kept stays on screen';

/** Rows whose values the server is known to have had. To ask it each time would be slow. */
const provenRows = new WeakSet();

export function checkScreen({ oracle, list, sync, history }, server) {
  const shown = new Set();
  let lastRank = -1;
  if (new Set(list.ids()).size !== list.length()) fail('an id shows once', list.ids().join());
  for (const values of list.value()) {
    const row =
      oracle.rowOf(values.tag) ?? fail('a row that has left stays away', describe(values));
    row.shownId = values.id;
    if (row.excuse) continue;
    if (shown.has(row)) fail('a row shows once', values.tag);
    shown.add(row);
    if (row.isPresenceOpen) row.isListed = true;
    if (!row.isShown) fail('a row that has left stays away', describe(values));
    checkValues(row, values);
    if (sync.statusOf(values.id) === 'saved' && !row.isLocal) checkSaved(row, values, server);
    if (row.rank < lastRank) fail('rows keep their order', `${values.tag} comes too late`);
    lastRank = row.rank ?? lastRank;
  }
  for (const row of oracle.rows) {
    if (row.isPresenceOpen && !shown.has(row)) row.isListed = false;
    row.isPresenceOpen = false;
    if (!row.isShown || row.excuse || shown.has(row)) continue;
    fail(row.isPinned ? KEPT_STAYS : 'a row stays in the list', row.name);
  }
  oracle.history.check('undo', history.undoLabel(), oracle.noteExcuse);
  oracle.history.check('redo', history.redoLabel(), oracle.noteExcuse);
}

function checkValues(row, values) {
  for (const leaf of LEAVES) {
    const value = leafOf(values, leaf);
    if (value === row.local[leaf]) continue;
    // The manual does not say how long a write with `history: false` outlasts the server's data.
    if (leaf in row.local) delete row.local[leaf];
    if (row.allowed(leaf).includes(value)) continue;
    const checkOfEdit = row.isPinned ? KEPT_STAYS : 'an unconfirmed edit shows';
    fail(
      leaf in row.owed ? checkOfEdit : "a leaf without an edit shows the server's value",
      `${values.tag}.${leaf} is ${value}, and not ${row.allowed(leaf).join(' or ')}`,
    );
  }
}

function checkSaved(row, values, server) {
  if (row.wish || row.owesEdit) fail("a row with an unconfirmed change is not 'saved'", values.tag);
  // `errorOf` gives an error only until "the row has nothing left to send".
  row.failure = undefined;
  if (provenRows.has(values) && !row.isUnsettled) return;
  const localFields = Object.keys(row.local).map(fieldOf);
  for (const field of ['a', 'b', 'to']) {
    if (localFields.includes(field) || server.hasHad(values, field)) continue;
    fail("a 'saved' row shows what the server has had", `${field} of ${describe(values)}`);
  }
  if (!localFields.length) provenRows.add(values);
  if (!row.isUnsettled) return;
  // The screen now says which of the server's values the client has taken.
  row.isUnsettled = false;
  for (const leaf of LEAVES) if (!(leaf in row.local)) row.told[leaf] = [leafOf(values, leaf)];
  row.dropWhatNeedsNoRequest();
}
