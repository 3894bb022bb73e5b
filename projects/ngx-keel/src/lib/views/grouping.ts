import { Row } from '../holders/list/row';
import { addToGroup } from '../values/add-to-group';
import { KeyOrder, toKey } from './sort-keys';
import { Entry, entryOf, SortedTable } from './sorted-table';
import { Table } from './table';

/** The rows of a table, shared out among a table for each key. */
export class Grouping<T, K> {
  /** The first row of each group, sorted by the group's key, which is also its id here. */
  readonly heads: SortedTable<T>;
  readonly #source: Table<T>;
  readonly #order: KeyOrder;
  readonly #groups = new Map<K, SortedTable<T>>();
  readonly #empty: SortedTable<T>;
  readonly #keys: Map<Row<T>, K>;

  /** `keys` has the key of every row, in the source's order. */
  constructor(source: Table<T>, keys: Map<Row<T>, K>, order: KeyOrder) {
    this.#source = source;
    this.#order = order;
    this.#keys = keys;
    this.#empty = this.#tableOf([]);
    for (const [key, rows] of byKey(keys)) this.#groups.set(key, this.#tableOf(entriesOf(rows)));
    this.heads = this.#tableOf(this.#order.sort(this.#headsOf(this.#groups.keys())));
  }

  get(key: K): SortedTable<T> {
    return this.#groups.get(key) ?? this.#empty;
  }

  update(changed: Row<T>[], keys: Map<Row<T>, K>): void {
    const leaving = new Map<K, Row<T>[]>();
    for (const row of changed) {
      if (this.#keys.has(row)) addToGroup(leaving, this.#keys.get(row)!, row);
      if (keys.has(row)) this.#keys.set(row, keys.get(row)!);
      else this.#keys.delete(row);
    }
    const arriving = byKey(keys);
    const touched = new Set([...leaving.keys(), ...arriving.keys()]);
    const formerHeads = this.#headsOf(touched).map((head) => head.row);
    for (const key of touched) {
      const group = this.#groups.get(key) ?? this.#tableOf([]);
      group.update(leaving.get(key) ?? [], entriesOf(arriving.get(key) ?? []));
      if (group.size) this.#groups.set(key, group);
      else this.#groups.delete(key);
    }
    this.heads.update(formerHeads, this.#headsOf(touched));
  }

  #tableOf(entries: Entry<T>[]): SortedTable<T> {
    return new SortedTable(this.#source, this.#order, entries);
  }

  #headsOf(keys: Iterable<K>): Entry<T>[] {
    return [...keys]
      .filter((key) => this.#groups.has(key))
      .map((key) => entryOf(this.get(key).first, toKey(key), key));
  }
}

function byKey<T, K>(keys: Map<Row<T>, K>): Map<K, Row<T>[]> {
  const groups = new Map<K, Row<T>[]>();
  keys.forEach((key, row) => addToGroup(groups, key, row));
  return groups;
}

function entriesOf<T>(rows: Row<T>[]): Entry<T>[] {
  return rows.map((row) => entryOf(row, undefined, row.key));
}
