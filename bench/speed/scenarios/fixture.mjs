import assert from 'node:assert/strict';

let seed = 1;
let rowCount = 0;
let lastValue = 0;

/** A whole number below `limit`, from a sequence that is the same in every process. */
export function random(limit) {
  seed = (seed * 48271) % 2147483647;
  return seed % limit;
}

/** A value for the field `n` that no row has had. */
export const newValue = () => ++lastValue;

export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

export function shuffled(items) {
  return items
    .map((item) => [random(2 ** 31), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);
}

/** A copy that shares nothing, laid out in memory as a server's answer would be. */
export const parsed = (value) => JSON.parse(JSON.stringify(value));

/** Rows with new ids: consecutive integers, or strings in the shape of a UUID. */
export function newRows(count, ids) {
  const hex = (number, digits) => number.toString(16).padStart(digits, '0');
  const uuid = (serial) => `${hex(random(2 ** 31), 8)}-5eed-4000-8000-${hex(serial, 12)}`;
  const row = (serial) => ({
    id: ids === 'integer' ? serial : uuid(serial),
    name: `Row ${serial}`,
    done: false,
    n: 0,
  });
  return parsed(times(count, () => row(++rowCount)));
}

/** Fails unless `actual` has the ids and values of `expected`, and if `inOrder` their order. */
export function checkRows(actual, expected, inOrder) {
  assert.equal(actual.length, expected.length, 'the number of rows is wrong');
  const byId = inOrder ? undefined : new Map(actual.map((row) => [row.id, row]));
  expected.forEach(({ id, n }, i) => {
    const row = inOrder ? actual[i] : byId.get(id);
    assert.ok(row?.id === id && row.n === n, 'a row is wrong or out of place');
  });
}

/**
 * A contender's collection with evenly spread rows watched, and the `model`: a plain array that a
 * scenario keeps in step with it while the clock is stopped.
 */
export function fixture(contender, { size, ids }, options = {}) {
  const { watched = 100, make = contender.list, ordered } = options;
  const rows = newRows(size, ids);
  const list = make(rows, options);
  const model = rows.map(({ id, n }, rank) => ({ id, n, rank }));
  const watchedRows = times(watched, (i) => model[Math.floor(((i + 0.5) * size) / watched)]);
  const heard = [];
  watchedRows.forEach(({ id }, i) => list.watch(id, (row) => (heard[i] = row)));

  function check() {
    if (list.all) checkRows(list.all(), model, ordered || !contender.isUnordered);
    else for (const { id, n } of model) assert.equal(list.get(id).n, n, 'a value is wrong');
    watchedRows.forEach((row, i) => {
      assert.equal(heard[i]?.n, model.includes(row) ? row.n : undefined, 'a watcher is behind');
    });
  }
  return { rows, list, model, watchedRows, check };
}

/** Changes one of the model's `rows`, and returns the update that does the same. */
export function planUpdate(rows) {
  const row = rows[random(rows.length)];
  return { id: row.id, changes: { n: (row.n = newValue()) } };
}
