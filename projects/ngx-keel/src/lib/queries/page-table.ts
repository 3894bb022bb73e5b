import { Row } from '../holders/list/row';
import { hasSameItems } from '../values/objects';
import { Table } from '../views/table';
import { OrderedTable } from '../views/view';

/** The rows that a query shows at one moment. It is never edited: a change makes another table. */
export class PageTable<T> extends Table<T> implements OrderedTable<T> {
  readonly size: number;
  readonly #rows: Row<T>[];
  readonly #values: T[];
  #positions: Map<Row<T>, number> | undefined;

  constructor(idField: string, rows: Row<T>[]) {
    super(idField);
    this.size = rows.length;
    this.#rows = rows;
    this.#values = rows.map((row) => row.value);
  }

  equals(other: PageTable<T>): boolean {
    return hasSameItems(this.#rows, other.#rows) && hasSameItems(this.#values, other.#values);
  }

  rows(): Row<T>[] {
    return this.#rows;
  }

  ids(): unknown[] {
    return this.#rows.map((row) => row.key);
  }

  slice<R>(pick: (entry: { row: Row<T> }) => R, start?: number, end?: number): R[] {
    return this.#rows.slice(start, end).map((row) => pick({ row }));
  }

  has(row: Row<T>): boolean {
    return this.#positionOf(row) !== undefined;
  }

  compare(a: Row<T>, b: Row<T>): number {
    return this.#positionOf(a)! - this.#positionOf(b)!;
  }

  #positionOf(row: Row<T>): number | undefined {
    return (this.#positions ??= new Map(this.#rows.map((one, i) => [one, i]))).get(row);
  }
}
