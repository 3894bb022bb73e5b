import { EMPTY } from '../../change/append';
import { CountedTree, insertAt, removeAt } from './counted-tree';
import { addToGroup } from '../../values/add-to-group';
import { Row, Span } from './row';

/** After this many edits with no read of the whole list, its values are no longer kept in step. */
const UNREAD_LIMIT = 100;

/** The rows in order. Edit it through `take` and `put`, which keep the values in step. */
export class RowOrder<T> extends CountedTree<Row<T>> {
  /** The rows' values, while somebody reads them, so that the whole list is one `slice` away. */
  #values: T[] | undefined;
  #unreadEdits = 0;

  /** For work on the whole list: each read builds a new array. */
  get rows(): Row<T>[] {
    return this.map((row) => row);
  }

  copyValues(): T[] {
    this.#unreadEdits = 0;
    return (this.#values ??= this.map((row) => row.value)).slice();
  }

  setValue(row: Row<T>, value: T): void {
    row.value = value;
    const values = this.#valuesToEdit(true);
    if (values) values[this.positionOf(row)] = value;
  }

  /** Describes `rows` as standing in the gap before position `index`. */
  spanAt(index: number, rows: Row<T>[]): Span<T> {
    return { rows, index, previous: this.at(index - 1), next: this.at(index) };
  }

  /** Takes rows out, and says where they stood. */
  take(leaving: Row<T>[]): Span<T>[] {
    if (!leaving.length) return EMPTY;
    const values = this.#valuesToEdit(leaving.length === 1);
    if (leaving.length === 1) {
      const index = this.remove(leaving[0]);
      if (values) removeAt(values, index);
      return [this.spanAt(index, leaving)];
    }
    // From the front, so that the position of each is its gap among the rows that stay.
    const gaps = new Map<number, Row<T>[]>();
    for (const row of this.#sorted(leaving)) addToGroup(gaps, this.remove(row), row);
    return Array.from(gaps, ([index, rows]) => this.spanAt(index, rows));
  }

  /** Puts spans in, given in order of their `index` among the present rows. */
  put(spans: Span<T>[]): void {
    let added = 0;
    for (const { index, rows } of spans) {
      const values = this.#valuesToEdit(spans.length === 1 && rows.length === 1);
      if (values) insertAt(values, index, rows[0].value);
      this.insert(index + added, rows);
      added += rows.length;
    }
  }

  #sorted(rows: Row<T>[]): Row<T>[] {
    return rows
      .map((row) => ({ row, position: this.positionOf(row) }))
      .sort((a, b) => a.position - b.position)
      .map(({ row }) => row);
  }

  /** The values, if they are worth keeping in step with an edit. */
  #valuesToEdit(isSingleRow: boolean): T[] | undefined {
    if (this.#values && (!isSingleRow || ++this.#unreadEdits > UNREAD_LIMIT))
      this.#values = undefined;
    return this.#values;
  }
}
