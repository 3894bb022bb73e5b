import { Child } from './counted-tree';

/** A place in a list with an identity of its own, so that equal values can be told apart. */
export interface Row<T> extends Child {
  value: T;
  /** Its id; in a list without ids, its value. */
  key: unknown;
  /** Another row has its key, or once had it, so the key alone does not say which row is meant. */
  isAmbiguous: boolean;
  /** Which trigger of `ListReaders` wakes its readers. Rows with one key have the same. */
  triggerIndex: number;
  /** Set by `SameKeyRows`: its place in the heap of rows with its key. */
  heapIndex: number;
  /** Set by views: a number that rises along the list. See `views/labels.ts`. */
  label: number;
}

/** Rows that stand side by side, and the gap among the other rows that they fill. */
export interface Span<T> {
  readonly rows: Row<T>[];
  /** The number of other rows before the gap. Rows of the same edit do not count. */
  readonly index: number;
  readonly previous: Row<T> | undefined;
  readonly next: Row<T> | undefined;
}

/** Some rows were taken out, and then some were put in. A moved row is among both. */
export interface OrderEdit<T> {
  readonly taken: Span<T>[];
  readonly put: Span<T>[];
}

/** A row got another value. */
export interface RowEdit<T> {
  readonly row: Row<T>;
  readonly before: T;
  readonly after: T;
}

/** What every write to a list comes down to. */
export type ListEdit<T> = RowEdit<T> | OrderEdit<T>;

export function isListed(row: Row<unknown>): boolean {
  return row.parent !== undefined;
}
