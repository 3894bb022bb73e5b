// What a user may do to the list. Each write is made twice over: `intent` tells the oracle what it
// means, and `apply` makes it on a list. So the oracle never has to ask the library what happened.
import { fail } from '../violation.mjs';
import { leafOf, newRow, patchOf } from '../rows.mjs';

// In `apply`, `find` gives that list's own version of a row on the screen.
const editing = (row, leaf, value) => ({
  intent: [{ kind: 'edit', row, leaf, value }],
  apply: (list, find) => list.updateById(find(row).id, patchOf(find(row), leaf, value)),
});
const adding = (row, position) => ({
  intent: [{ kind: 'add', row }],
  apply: (list) => (position < 0 ? list.add(row) : list.insert(position, row)),
});
const removing = (row) => ({
  intent: [{ kind: 'remove', row }],
  apply: (list, find) => list.removeById(find(row).id),
});
const together = (...writes) => ({
  intent: writes.flatMap(({ intent }) => intent),
  apply: (list, find) => writes.forEach(({ apply }) => apply(list, find)),
});

/** Each gives a write, or nothing if the list has no rows for it. */
const WRITES = {
  edit(client, { pick, leaf }) {
    const row = client.rowAt(pick);
    return row && editing(row, leaf, client.newToken());
  },
  /** The one write whose value is not unique: it types what the leaf has shown before. */
  editBack(client, { pick, leaf, variant }) {
    const row = client.rowAt(pick);
    const earlier = row && client.oracle.rowOf(row.tag).overwritten[leaf];
    const value = earlier?.at(-1 - (variant % earlier.length));
    return value && value !== leafOf(row, leaf) && editing(row, leaf, value);
  },
  add: (client, { pick }) => adding(newRow(client.newToken()), pick),
  remove: (client, { pick }) => client.list.length() && removing(client.rowAt(pick)),

  several(client, move) {
    if (client.list.length() < 2) return undefined;
    const removal = removing(client.rowAt(move.pick + 1));
    return together(WRITES.edit(client, move), WRITES.add(client, move), removal);
  },
  set(client, { pick, leaf }) {
    if (client.list.length() < 2) return undefined;
    const [edited, removed] = [client.rowAt(pick), client.rowAt(pick + 1)];
    const [value, added] = [client.newToken(), newRow(client.newToken())];
    const id = client.newId();
    return {
      intent: together(editing(edited, leaf, value), removing(removed), adding(added)).intent,
      apply(list, find) {
        const kept = list.value().filter((row) => row !== find(removed));
        const copy = (row) => ({ ...row, ...(row === find(edited) && patchOf(row, leaf, value)) });
        list.set([...kept.map(copy), { ...added, id }]);
      },
    };
  },
  upsert(client, { pick, leaf, variant }) {
    const [row, value] = [client.rowAt(pick), client.newToken()];
    if (!row || variant % 3 === 2) {
      const added = { ...newRow(value), id: client.newId() };
      return { ...adding(added), apply: (list) => list.upsert(added) };
    }
    return {
      ...editing(row, leaf, value),
      apply: (list, find) => list.upsert({ id: find(row).id, ...patchOf(find(row), leaf, value) }),
    };
  },
  clear: ({ list }) =>
    list.length() && { ...together(...list.value().map(removing)), apply: (one) => one.clear() },
  move(client, { pick }) {
    const row = client.rowAt(pick);
    const lastPosition = (list) => list.length() - 1;
    const apply = (list, find) => {
      const from = list.value().indexOf(find(row));
      list.move(from, from ? 0 : lastPosition(list));
    };
    return client.list.length() > 1 && { intent: [{ kind: 'move', row }], apply };
  },
};

const asOnScreen = (row) => row;

/** Makes the write as one undo step. */
function makeStep(client, write, isTyping = false) {
  if (!write) return;
  const { keel, list, oracle, world } = client;
  const label = oracle.userWrote(write.intent, isTyping);
  world.log(() => `  ${label}: ${write.intent.map(describeIntent).join(', ')}`);
  const options = isTyping ? { label, coalesce: label } : { label };
  if (client.plainList?.write(write, options) === false) client.plainList = undefined;
  keel.transaction(() => write.apply(list, asOnScreen), options);
}

function makeLocally(client, write) {
  if (!write) return;
  client.world.log(() => `  history: false: ${describeIntent(write.intent[0])}`);
  client.plainList = undefined;
  client.oracle.userWroteLocally(write.intent[0]);
  client.keel.transaction(() => write.apply(client.list, asOnScreen), { history: false });
}

function describeIntent({ kind, row, leaf, value }) {
  return kind === 'edit' ? `${row.tag}.${leaf} = ${value}` : `${kind} ${row.tag}`;
}

class Abort extends Error {}

/** A transaction that throws, which must leave no trace. */
function abort(client, move) {
  const { keel, list, store, world } = client;
  const write = (kind) => () => (WRITES[kind](client, move) || undefined)?.apply(list, asOnScreen);
  const [name, work] = Object.entries({
    edit: write('edit'),
    remove: write('remove'),
    undo: () => store.rollback(),
    redo: () => store.redo(),
    flush: () => store.flush(),
    'receive of no rows': () => keel.receive(list, []),
    'receive of a removal': () => keel.receive(list, { remove: list.ids().slice(0, 1) }),
    'receive of a field': () =>
      keel.receive(list, { upsert: list.ids().map((id) => ({ id, a: 'aborted' })) }),
  })[move.variant % 8];
  world.log(() => `  ${name}, add and throw`);
  try {
    keel.transaction(() => {
      work();
      write('add')();
      throw new Abort();
    });
  } catch (error) {
    if (error instanceof Abort) return;
    throw error;
  }
  fail('a transaction passes its error on', name);
}

export const USER_MOVES = {
  ...Object.fromEntries(
    Object.entries(WRITES).map(([kind, writeOf]) => [
      kind,
      (client, move) => makeStep(client, writeOf(client, move)),
    ]),
  ),
  type: (client, move) => makeStep(client, WRITES.edit(client, move), true),
  editLocally: (client, move) => makeLocally(client, WRITES.edit(client, move)),
  addLocally: (client, move) => makeLocally(client, WRITES.add(client, move)),
  removeLocally: (client, move) => makeLocally(client, WRITES.remove(client, move)),
  undo({ oracle, history, store, plainList }) {
    oracle.userUndid(history.undoLabel());
    plainList?.store.rollback();
    store.rollback();
  },
  redo({ oracle, history, store, plainList }) {
    oracle.userRedid(history.redoLabel());
    plainList?.store.redo();
    store.redo();
  },
  abort,
};

/** An edit after `stop()`. The oracle is not told, so to send it is a failure. */
export function editUnwatched(client, move) {
  WRITES.edit(client, move)?.apply(client.list, asOnScreen);
}
