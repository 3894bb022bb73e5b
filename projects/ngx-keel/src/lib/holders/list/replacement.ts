import { isObject } from '../../values/objects';
import { keepIfSame } from './fields';
import { addToGroup, OUT, Row, Run } from './row';
import { Rows } from './rows';

/**
 * One write of a whole array, made as the few edits that it differs by. If it is run again it
 * prefers the rows that it used before, because later writes by position refer to those.
 */
export class Replacement<T> {
  readonly #rows: Rows<T>;
  readonly #isFixed: boolean;
  #used: Row<T>[] = [];
  #added: Row<T>[] = [];

  /** `isFixed`: the values are the same on every run, and not made from the list's own. */
  constructor(rows: Rows<T>, isFixed: boolean) {
    this.#rows = rows;
    this.#isFixed = isFixed;
  }

  run(values: readonly T[]): void {
    const rows = this.#rows;
    const { order } = rows;
    const isFirstRun = !this.#used.length;
    const staysPut = (value: T, i: number): boolean =>
      value === order.rows[i].value || rows.keyOf(value) === order.rows[i].key;
    // A first load and a refresh in the same order are common, and need no matching.
    if (isFirstRun && !order.rows.length) {
      this.#used = this.#added = values.map((value) => rows.create(value));
      return rows.insert(0, this.#added);
    }
    if (isFirstRun && values.length === order.rows.length && values.every(staysPut)) {
      this.#used = order.rows.slice();
    } else {
      this.#arrange(values);
    }
    values.forEach((value, i) => {
      const row = order.rows[i];
      if (!Object.is(row.value, value)) rows.setValue(row, keepIfSame(row.value, value));
    });
  }

  #arrange(values: readonly T[]): void {
    const rows = this.#rows;
    rows.order.renumber();
    const next = (this.#used = this.#rowsFor(values));
    this.#added = next.filter((row) => row.mark === OUT);
    const stays = longestRise(next, rows.order.rows.length);
    const arriving = new Map<number, Row<T>[]>();
    let index = 0;
    for (const row of next) {
      if (row.mark !== OUT && stays[row.mark]) index++;
      else addToGroup(arriving, index, row);
    }
    rows.rearrange(
      rows.order.rows.filter((_, position) => !stays[position]),
      (): Run<T>[] => Array.from(arriving, ([at, run]) => rows.order.runAt(at, run)),
    );
  }

  /** Finds each value the row that has its key. Rows that share a key are paired in order. */
  #match(values: readonly T[]): (Row<T> | undefined)[] {
    const { order, index } = this.#rows;
    const isTwin = (row: Row<T>): boolean => row.twin;
    // With the same values as before, a row that its key does not identify keeps its position.
    const kept = this.#isFixed ? this.#used : [];
    const free = new Set([...order.rows.filter(isTwin), ...this.#added.filter(isTwin)]);
    if (free.size) for (const row of kept) free.delete(row);
    const twins = new Map<unknown, Row<T>[]>();
    for (const row of [...free].reverse()) addToGroup(twins, row.key, row);
    const claimed = new Uint8Array(order.rows.length);
    return values.map((value, i) => {
      if (i < kept.length && kept[i].twin) return kept[i];
      const key = this.#rows.keyOf(value);
      if (twins.size && twins.has(key)) return twins.get(key)!.pop();
      const row =
        i < claimed.length && order.rows[i].key === key ? order.rows[i] : index.first(key);
      if (!row || row.twin || claimed[row.mark]) return undefined;
      claimed[row.mark] = 1;
      return row;
    });
  }

  /** For each value a row of the list, or else one that an earlier run added, or else a new one. */
  #rowsFor(values: readonly T[]): Row<T>[] {
    const matches = this.#match(values);
    const spare = new Map(this.#added.filter((row) => !row.twin).map((row) => [row.key, row]));
    let gaps = 0;
    values.forEach((value, i) => {
      if (matches[i]) return;
      const key = this.#rows.keyOf(value);
      matches[i] = spare.get(key);
      if (!spare.delete(key)) gaps++;
    });
    // Without ids, an object that an updater makes anew can only be known by its turn.
    const objects = [...spare.values()].filter((row) => isObject(row.key));
    const inTurn = !this.#isFixed && objects.length === gaps ? objects.reverse() : [];
    return matches.map((match, i) => match ?? inTurn.pop() ?? this.#rows.create(values[i]));
  }
}

/** Flags, by present position, the most rows that are in the wanted order already. */
function longestRise(wanted: Row<unknown>[], length: number): Uint8Array {
  // ends[n] is the lowest position in which a rise of n + 1 rows ends.
  const ends: number[] = [];
  const previous = new Int32Array(length);
  for (const { mark } of wanted) {
    if (mark === OUT) continue;
    let high = ends.length;
    let low = high && ends[high - 1] < mark ? high : 0;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ends[middle] < mark) low = middle + 1;
      else high = middle;
    }
    previous[mark] = low ? ends[low - 1] : OUT;
    ends[low] = mark;
  }
  const stays = new Uint8Array(length);
  for (let at = ends.at(-1) ?? OUT; at !== OUT; at = previous[at]) stays[at] = 1;
  return stays;
}
