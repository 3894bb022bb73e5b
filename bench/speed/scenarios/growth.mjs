// Many calls in a row on ngx-keel alone, at two sizes, to find costs that grow faster than the work.
// Each case sets a holder up untimed, and gives the `work` to time and a `check` of its outcome.
import assert from 'node:assert/strict';
import { checkRows, newRows, random, shuffled, times } from './fixture.mjs';

/** Makes a scenario that starts afresh for each turn. */
function afresh(prepare) {
  return ({ library }, { size, ids }) => {
    const rows = newRows(size, ids);
    let trial;
    return {
      isSingle: true,
      plan() {
        const store = new library.Store({ historyLimit: Infinity });
        const listOf = (...args) => store.attach('rows', new library.ObjList(...args));
        trial = prepare({ ...library, store, listOf, rows, size });
        return [trial];
      },
      step: ({ work }) => work(),
      check: () => trial.check(),
    };
  };
}

const holds = (list, expected) => () => checkRows(list.value(), expected, true);

/** `stage` is what is timed: the transaction, its undo, its redo, or one that ends by throwing. */
export const removeHalf = (stage, arrange = shuffled) =>
  afresh(({ listOf, rows, store, transaction }) => {
    const list = listOf(rows, 'id');
    const leaving = arrange(rows.filter((_, i) => i % 2));
    const removeEach = () => leaving.forEach(({ id }) => list.removeById(id));
    const failing = () => {
      removeEach();
      throw new RangeError();
    };
    const stages = {
      abort: () => assert.throws(() => transaction(failing), RangeError),
      remove: () => transaction(removeEach),
      undo: () => store.rollback(),
      redo: () => store.redo(),
    };
    if (stage === 'undo' || stage === 'redo') stages.remove();
    if (stage === 'redo') stages.undo();
    const isWhole = stage === 'undo' || stage === 'abort';
    return {
      work: stages[stage],
      check: holds(
        list,
        rows.filter((_, i) => isWhole || !(i % 2)),
      ),
    };
  });

export const inserts = afresh(({ listOf, rows }) => {
  const list = listOf([], 'id');
  const evens = rows.filter((_, i) => !(i % 2));
  const odds = rows.filter((_, i) => i % 2).reverse();
  return {
    work: () => rows.forEach((row, i) => list.insert((i + 1) >> 1, row)),
    check: holds(list, [...evens, ...odds]),
  };
});

export const smallBatches = afresh(({ listOf, rows, size, store }) => {
  const list = listOf([], 'id');
  return {
    work() {
      for (let i = 0; i < size; i += 5) list.addMany(rows.slice(i, i + 5));
      for (let i = 0; i < size / 2; i += 5) store.rollback();
    },
    check: holds(list, rows.slice(0, size / 2)),
  };
});

/** After one swap, random moves, and then the moves that take those back. */
export const moves = afresh(({ listOf, rows, size }) => {
  const list = listOf(rows, 'id');
  const there = times(size / 2, () => [random(size), random(size)]);
  const back = there.map(([from, to]) => [to, from]).reverse();
  const all = [[0, 1], ...there, ...back];
  return {
    work: () => all.forEach(([from, to]) => list.move(from, to)),
    check: holds(list, [rows[1], rows[0], ...rows.slice(2)]),
  };
});

export const drag = afresh(({ listOf, rows, size }) => {
  const list = listOf(rows, 'id');
  return {
    work: () => times(size - 1, (i) => list.move(i, i + 1)),
    check: holds(list, [...rows.slice(1), rows[0]]),
  };
});

export const shifts = afresh(({ listOf, rows, size }) => {
  const list = listOf(rows, 'id');
  return { work: () => times(size - 1, () => list.shift()), check: holds(list, rows.slice(-1)) };
});

export const equalIds = afresh(({ listOf, rows }) => {
  const list = listOf(
    rows.map((row) => ({ ...row, id: 'same' })),
    'id',
  );
  list.findById$('same').subscribe();
  return {
    work: () => rows.forEach(({ id }) => list.updateById('same', { id })),
    check: holds(list, rows),
  };
});

export const equalLiterals = afresh(({ listOf, size }) => {
  const list = listOf(times(size, (i) => i % 2));
  return {
    work: () => times(size + 1, () => list.add(list.shift())),
    check: () =>
      assert.deepEqual(
        list.value(),
        times(size, (i) => (i + 1) % 2),
      ),
  };
});

/** Every position has a subscriber while `fill` brings the rows. */
const watchedPositions = (fill) =>
  afresh(({ listOf, rows, transaction }) => {
    const list = listOf([], 'id');
    const heard = [];
    rows.forEach((_, i) => list.get$(i).subscribe((row) => (heard[i] = row)));
    return { work: () => fill(list, rows, transaction), check: () => checkRows(heard, rows, true) };
  });

export const positionsAppend = watchedPositions((list, rows) => rows.map((row) => list.add(row)));
export const positionsPrepend = watchedPositions((list, rows, transaction) =>
  transaction(() => rows.toReversed().forEach((row) => list.insert(0, row))),
);

/** One pending change for each row. They are settled from the oldest on. */
export const pending = (isAccepted) =>
  afresh(({ listOf, rows, optimistic, Subject }) => {
    const list = listOf(rows, 'id');
    const error = new Error('refused');
    const requests = rows.map(({ id }) => {
      const request = new Subject();
      optimistic(() => list.updateById(id, { n: 1 }), request).catch(() => {});
      return request;
    });
    return {
      work: () => requests.forEach((one) => (isAccepted ? one.complete() : one.error(error))),
      check: holds(
        list,
        rows.map(({ id }) => ({ id, n: isAccepted ? 1 : 0 })),
      ),
    };
  });

export const longTransaction = afresh(({ listOf, rows, transaction }) => {
  const list = listOf(rows, 'id');
  const heard = [];
  const writeAndWatch = ({ id }, i) => {
    list.updateById(id, { n: 1 });
    list.findById$(id).subscribe((row) => (heard[i] = row));
  };
  return {
    work: () => transaction(() => rows.forEach(writeAndWatch)),
    check: () =>
      checkRows(
        heard,
        rows.map(({ id }) => ({ id, n: 1 })),
        true,
      ),
  };
});

export const longHistory = afresh(({ store, size }) => {
  store.register('count', 0);
  return {
    work() {
      times(size, (i) => store.update('count', i + 1));
      while (store.canRollback()) store.rollback();
      times(size / 2, () => store.redo());
    },
    check: () => assert.equal(store.select('count'), size / 2),
  };
});
