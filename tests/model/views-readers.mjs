// Views, groups and sums of a list, each beside the plain array code that it has to equal.
import '@angular/compiler';
import { computed, signal } from '@angular/core';
import { groupsOf, sumOf, viewOf } from 'ngx-keel';
import assert from 'node:assert/strict';

const collator = new Intl.Collator(undefined, { numeric: true });
const isMissing = (key) => key === null || key === undefined || Number.isNaN(key);

function compareKeys(a, b, direction = 1) {
  if (Array.isArray(a)) {
    return a.map((key, i) => compareKeys(key, b[i], direction)).find(Boolean) ?? 0;
  }
  if (isMissing(a) || isMissing(b)) return isMissing(a) - isMissing(b);
  return direction * (typeof a === 'string' ? collator.compare(a, b) : a - b);
}

/** A source is the library's list or view, and a function that works out its rows the slow way. */
function view(source, query) {
  const { where = () => true, sortBy = () => 0, descending = () => false } = query;
  const compare = (a, b) => compareKeys(sortBy(a), sortBy(b), descending() ? -1 : 1);
  return {
    live: viewOf(source.live, query),
    rows: () => source.rows().filter(where).sort(compare),
  };
}

function groups(source, key) {
  const live = groupsOf(source.live, key);
  // Wrapped, because `sort` puts `undefined` last without asking.
  const keys = () => Array.from(new Set(source.rows().map(key)), (one) => [one]);
  return {
    keys: [live.keys, () => keys().sort(compareKeys).flat()],
    get: (of) => ({
      live: live.get(of),
      rows: () => source.rows().filter((row) => Object.is(key(row), of)),
    }),
  };
}

/** The amounts are exact in binary, so that `reduce` has no rounding to differ by. */
const sum = (source, amount) => [
  sumOf(source.live, amount),
  () => source.rows().reduce((total, row) => total + amount(row), 0),
];

const readsOf = (name, { live, rows }) => [
  [`${name} value`, [live.value, rows]],
  [`${name} ids`, [live.ids, () => rows().map((row) => row.id)]],
  [`${name} length`, [live.length, () => rows().length]],
  [`${name} window`, [() => live.slice(1, 3), () => rows().slice(1, 3)]],
];

const isSame = (a, b) =>
  Array.isArray(a) && Array.isArray(b)
    ? a.length === b.length && a.every((item, i) => Object.is(item, b[i]))
    : Object.is(a, b);

class Reader {
  #runs = 0;
  #last;

  constructor(name, [read, expected]) {
    Object.assign(this, { name, read, expected });
    this.tracked = computed(() => (this.#runs++, read()));
  }

  /** Reads as a template does, which must be woken only for something new. */
  check() {
    const [runs, last] = [this.#runs, this.#last];
    const value = this.#verify(this.tracked());
    assert.ok(!last || runs === this.#runs || !isSame(last.value, value), `${this.name} was woken`);
    this.#last = { value };
  }

  /** Reads in the middle of an operation. */
  peek() {
    this.#verify(this.catchUp());
  }

  /** Reads unchecked. The view may then change and change back between two checks. */
  catchUp() {
    this.#last = undefined;
    return this.read();
  }

  #verify(value) {
    const expected = this.expected();
    if (!isSame(value, expected)) {
      assert.deepEqual({ [this.name]: value }, { [this.name]: expected });
      assert.fail(`${this.name} has other objects than the list`);
    }
    return value;
  }
}

/** Readers of a list of `{ id, x, y? }`, and the signals that their queries read. */
export function readersOf(list) {
  const signals = [signal(0), signal(0), signal(0), signal(0)];
  const [hidden, column, direction, rare] = signals;
  const all = { live: list, rows: list.value };
  const sorted = view(all, {
    sortBy: (row) => (column() ? row.y : row.x),
    descending: () => direction() === 1,
  });
  const filtered = view(all, { where: (row) => row.x % 3 !== hidden() });
  // Only some rows lead to the signal, so the view may first meet it long after it was built.
  const branching = view(all, { where: (row) => row.y !== 2 || row.x % 3 !== rare() });
  const byText = view(filtered, { sortBy: (row) => [row.y ? `y${row.y * 5}` : null, row.x % 2] });
  const nested = view(sorted, { where: (row) => row.y !== 1, sortBy: (row) => row.x % 2 === 0 });
  const byX = groups(all, (row) => (row.y === 0 ? (row.x + rare()) % 3 : row.x % 3));
  const byY = groups(sorted, (row) => [NaN, 'one', null][row.y]);
  const views = {
    sorted,
    filtered,
    branching,
    byText,
    nested,
    group: byX.get(1),
    sortedGroup: byY.get(undefined),
    viewOfGroup: view(byX.get(0), { sortBy: (row) => row.y, descending: () => true }),
  };
  const reads = [
    ...Object.entries(views).flatMap(([name, one]) => readsOf(name, one)),
    ['keys', byX.keys],
    ['keys that sort alike', byY.keys],
    ['sum', sum(all, (row) => (row.y === 1 ? rare() : row.x) / 4 - 2 ** 30)],
    ['sum with NaN', sum(filtered, (row) => [1, Infinity, -0.5][row.y] ?? NaN)],
    ['sum of a group', sum(byX.get(2), (row) => row.x)],
  ];
  return { signals, readers: reads.map((read) => new Reader(...read)) };
}
