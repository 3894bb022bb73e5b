import { OUT, Row } from './row';
import { RowOrder } from './row-order';

const SLOTS = 4096;

/** Finds rows by key. */
export class RowIndex<T> {
  readonly #byKey = new Map<unknown, Row<T> | Set<Row<T>>>();
  /** Set by `sync`: the present id of a row that has exchanged this one for the server's. */
  successorOf: ((formerId: unknown) => unknown) | undefined;
  readonly #order: RowOrder<T>;
  #nextSlot = -1;

  constructor(order: RowOrder<T>) {
    this.#order = order;
  }

  add(row: Row<T>): void {
    const found = this.#byKey.get(row.key);
    if (!found) {
      row.slot = this.#nextSlot = (this.#nextSlot + 1) % SLOTS;
      this.#byKey.set(row.key, row);
      return;
    }
    const twins = found instanceof Set ? found : new Set([found]);
    const [other] = twins;
    row.twin = other.twin = true;
    row.slot = other.slot;
    this.#byKey.set(row.key, twins.add(row));
  }

  delete(row: Row<T>): void {
    const found = row.twin && this.#byKey.get(row.key);
    if (found instanceof Set && found.size > 1) found.delete(row);
    else this.#byKey.delete(row.key);
  }

  /** The key that a user means by an id. */
  resolve(id: unknown): unknown {
    return this.successorOf?.(id) ?? id;
  }

  all(key: unknown): Row<T>[] {
    const found = this.#byKey.get(key);
    return found instanceof Set ? [...found] : found ? [found] : [];
  }

  first(key: unknown): Row<T> | undefined {
    const found = this.#byKey.get(key);
    if (!(found instanceof Set)) return found;
    const order = this.#order;
    return [...found].reduce((a, b) => (order.positionOf(a) < order.positionOf(b) ? a : b));
  }

  /** The row itself while it is in the list; after that, the row that took over its key. */
  current(row: Row<T>): Row<T> | undefined {
    if (row.mark !== OUT) return row;
    return row.twin ? undefined : this.first(row.key);
  }

  /** Finds the row again later. Its key counts as it is now, since a rejection can wind it back. */
  remember(row: Row<T> | undefined): () => Row<T> | undefined {
    if (!row || row.mark === OUT) return () => row && this.current(row);
    const { key } = row;
    const found = row.twin && this.#byKey.get(key);
    const isShared = found instanceof Set && found.size > 1;
    return () => (row.mark !== OUT ? row : isShared ? undefined : this.first(key));
  }
}
