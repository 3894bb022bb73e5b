import { isObject } from '../../values/objects';
import { addToGroup } from '../../values/add-to-group';
import { isListed, Row } from './row';
import { Rows } from './rows';

/**
 * Says which row each value of a whole array stands for. If the write is rerun after a rejection,
 * the matcher prefers the rows that it chose before, because later writes refer to those.
 */
export class RowMatcher<T> {
  readonly #rows: Rows<T>;
  readonly #isFixed: boolean;
  /** The result of the previous call, and those of its rows that were not in the list then. */
  #chosen: Row<T>[] = [];
  #added: Row<T>[] = [];

  /** `isFixed`: the values are the same in every call. */
  constructor(rows: Rows<T>, isFixed: boolean) {
    this.#rows = rows;
    this.#isFixed = isFixed;
  }

  /**
   * A row for each value: one of the list, else one that the previous call added, else a new one.
   * It gives `present` itself if the list has the right rows in the right order.
   */
  rowsFor(values: readonly T[], present: Row<T>[]): Row<T>[] {
    const rows = this.#rows;
    // A first load and a refresh in the same order are common, and need no matching.
    if (!this.#chosen.length) {
      if (!present.length)
        return (this.#chosen = this.#added = values.map((value) => rows.create(value)));
      if (this.#hasSameKeys(values, present)) return (this.#chosen = present);
    }
    this.#chosen = this.#complete(this.#matchByKey(values, present), values);
    this.#added = this.#chosen.filter((row) => !isListed(row));
    return this.#chosen;
  }

  #hasSameKeys(values: readonly T[], present: Row<T>[]): boolean {
    const isSame = (value: T, i: number): boolean =>
      value === present[i].value || this.#rows.keyOf(value) === present[i].key;
    return values.length === present.length && values.every(isSame);
  }

  /** The row with each value's key. No row is given twice; rows with one key go in their order. */
  #matchByKey(values: readonly T[], present: Row<T>[]): (Row<T> | undefined)[] {
    const { order, index } = this.#rows;
    // If the values are those of the previous call, an ambiguous row goes to the same value again.
    const pinned = this.#isFixed ? this.#chosen : [];
    const ambiguous = this.#ambiguousByKey(present, pinned);
    const isTaken = new Uint8Array(present.length);
    return values.map((value, i) => {
      if (i < pinned.length && pinned[i].isAmbiguous) return pinned[i];
      const key = this.#rows.keyOf(value);
      if (ambiguous.size && ambiguous.has(key)) return ambiguous.get(key)!.pop();
      const isInPlace = i < present.length && present[i].key === key;
      const row = isInPlace ? present[i] : index.first(key);
      if (!row || row.isAmbiguous) return undefined;
      const position = isInPlace ? i : order.positionOf(row);
      if (isTaken[position]) return undefined;
      isTaken[position] = 1;
      return row;
    });
  }

  /** The ambiguous rows that are free to be matched. Each group is reversed, ready for `pop`. */
  #ambiguousByKey(present: Row<T>[], pinned: Row<T>[]): Map<unknown, Row<T>[]> {
    const candidates = [present, this.#added];
    const free = new Set(candidates.flatMap((rows) => rows.filter((row) => row.isAmbiguous)));
    if (free.size) for (const row of pinned) free.delete(row);
    const groups = new Map<unknown, Row<T>[]>();
    for (const row of [...free].reverse()) addToGroup(groups, row.key, row);
    return groups;
  }

  /** Gives each value without a match a row that the previous call added, or else a new one. */
  #complete(matches: (Row<T> | undefined)[], values: readonly T[]): Row<T>[] {
    const spare = new Map(
      this.#added.filter((row) => !row.isAmbiguous).map((row) => [row.key, row]),
    );
    let unmatched = 0;
    values.forEach((value, i) => {
      if (matches[i]) return;
      const key = this.#rows.keyOf(value);
      matches[i] = spare.get(key);
      if (!spare.delete(key)) unmatched++;
    });
    // In a list without ids an object is its own key, and an updater makes new objects in each
    // call. If it has made as many as before, they are matched to the earlier objects in order.
    const remade = [...spare.values()].filter((row) => isObject(row.key));
    const stack = !this.#isFixed && remade.length === unmatched ? remade.reverse() : [];
    return matches.map((match, i) => match ?? stack.pop() ?? this.#rows.create(values[i]));
  }
}
