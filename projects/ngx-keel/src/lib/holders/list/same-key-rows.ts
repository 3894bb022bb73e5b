import { Row } from './row';
import { RowOrder } from './row-order';

/**
 * The rows that have one key. Once somebody has asked for the first of them, they are kept as a
 * binary heap by position. Edits of other rows cannot disturb that: they shift, but do not reorder.
 */
export class SameKeyRows<T> {
  readonly rows: Row<T>[] = [];
  readonly #order: RowOrder<T>;
  #isHeap = false;

  constructor(order: RowOrder<T>) {
    this.#order = order;
  }

  first(): Row<T> {
    if (!this.#isHeap) {
      this.#isHeap = true;
      for (const row of this.rows.splice(0)) this.add(row);
    }
    return this.rows[0];
  }

  add(row: Row<T>): void {
    row.isAmbiguous = true;
    this.#place(row, this.rows.length);
  }

  /** Call it while the other rows are still in the list. */
  delete(row: Row<T>): void {
    const last = this.rows.pop()!;
    if (last !== row) this.#place(last, row.heapIndex);
  }

  /** Puts a row in a free place, and lets it rise or sink from there to where it belongs. */
  #place(row: Row<T>, free: number): void {
    const { rows } = this;
    const fillFrom = (index: number): void => {
      (rows[free] = rows[index]).heapIndex = free;
      free = index;
    };
    if (this.#isHeap) {
      const position = this.#order.positionOf(row);
      const positionAt = (index: number): number =>
        index < rows.length ? this.#order.positionOf(rows[index]) : Infinity;
      while (free && positionAt((free - 1) >> 1) > position) fillFrom((free - 1) >> 1);
      for (;;) {
        const [left, right] = [positionAt(2 * free + 1), positionAt(2 * free + 2)];
        if (Math.min(left, right) >= position) break;
        fillFrom(2 * free + (left < right ? 1 : 2));
      }
    }
    (rows[free] = row).heapIndex = free;
  }
}
