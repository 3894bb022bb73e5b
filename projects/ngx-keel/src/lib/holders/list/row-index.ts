import { KeyMap } from './key-map';
import { ListController } from './list-controller';
import { isListed, Row } from './row';
import { RowOrder } from './row-order';
import { SameKeyRows } from './same-key-rows';

/** Rows share this many triggers, so that reading every row of a long list leaves little behind. */
const TRIGGER_COUNT = 4096;

/** Finds rows by key. Keys compare as those of a `Map` do. */
export class RowIndex<T> {
  #entries = new KeyMap<Row<T> | SameKeyRows<T>>([]);
  readonly #order: RowOrder<T>;
  readonly #list: { readonly controller?: ListController<T> };
  #lastTrigger = -1;

  constructor(order: RowOrder<T>, list: { readonly controller?: ListController<T> }) {
    this.#order = order;
    this.#list = list;
  }

  /** Call it while the list is empty, with the rows that are about to be added. */
  reset(expected: readonly Row<T>[]): void {
    this.#entries = new KeyMap(expected);
  }

  /** Call it once the row is in the list. */
  add(row: Row<T>): void {
    let entry = this.#entries.get(row.key);
    if (!entry) {
      row.triggerIndex = this.#lastTrigger = (this.#lastTrigger + 1) % TRIGGER_COUNT;
      return this.#entries.set(row.key, row);
    }
    if (!(entry instanceof SameKeyRows)) {
      const other = entry;
      this.#entries.set(row.key, (entry = new SameKeyRows(this.#order)));
      entry.add(other);
    }
    row.triggerIndex = entry.rows[0].triggerIndex;
    entry.add(row);
  }

  /** Call it while the row is still in the list. If its key `mayReturn`, `release` that afterwards. */
  delete(row: Row<T>, mayReturn: boolean): void {
    const sharers = this.#sharersOf(row);
    if (sharers) sharers.delete(row);
    else if (mayReturn) this.#entries.set(row.key, undefined);
    else this.#entries.delete(row.key);
  }

  release(key: unknown): void {
    this.#entries.release(key);
  }

  /** The key that a user means by an id. */
  resolve(id: unknown): unknown {
    return this.#list.controller?.successorOf(id) ?? id;
  }

  /** The rows with a key, in no particular order. */
  all(key: unknown): Row<T>[] {
    const entry = this.#entries.get(key);
    return entry instanceof SameKeyRows ? entry.rows.slice() : entry ? [entry] : [];
  }

  first(key: unknown): Row<T> | undefined {
    const entry = this.#entries.get(key);
    return entry instanceof SameKeyRows ? entry.first() : entry;
  }

  /** The row itself while it is in the list; after that, the row that took over its key. */
  current(row: Row<T>): Row<T> | undefined {
    if (isListed(row)) return row;
    return row.isAmbiguous ? undefined : this.first(row.key);
  }

  /**
   * Makes a function that finds the row again later, as `current` does. It goes by the key that the
   * row has now, since rejecting an optimistic change can give the row an earlier one.
   */
  remember(row: Row<T> | undefined): () => Row<T> | undefined {
    if (!row || !isListed(row)) return () => row && this.current(row);
    const { key } = row;
    const isShared = !!this.#sharersOf(row);
    return () => (isListed(row) ? row : isShared ? undefined : this.first(key));
  }

  /** The rows that have the key of this one, unless it is the only one. */
  #sharersOf(row: Row<T>): SameKeyRows<T> | undefined {
    const entry = row.isAmbiguous && this.#entries.get(row.key);
    return entry instanceof SameKeyRows && entry.rows.length > 1 ? entry : undefined;
  }
}
