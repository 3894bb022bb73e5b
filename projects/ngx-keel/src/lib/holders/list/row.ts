/** A place in a list with an identity of its own, so that equal values can be told apart. */
export interface Row<T> {
  value: T;
  /** Its id; in a list without ids, its value. */
  key: unknown;
  /** Where `RowOrder` starts to look for it, or `OUT`. Right after `renumber`, its position. */
  mark: number;
  /** Belongs to `RowIndex`: a small number that rows with one key have in common. */
  slot: number;
  /** It has shared its key with another row, so the key alone does not say which row is meant. */
  twin: boolean;
  /** Belongs to live views. */
  label: number;
}

/** The mark of a row that is not in the list. */
export const OUT = -1;

/** Rows that stand side by side, and the gap among the other rows that they fill. */
export interface Run<T> {
  readonly rows: Row<T>[];
  readonly index: number;
  readonly previous: Row<T> | undefined;
  readonly next: Row<T> | undefined;
}

/** Some rows were taken out, and then some were put in. A moved row is among both. */
export interface OrderEdit<T> {
  readonly taken: Run<T>[];
  readonly put: Run<T>[];
}

/** A row got another value. */
export interface RowEdit<T> {
  readonly row: Row<T>;
  readonly before: T;
  readonly after: T;
}

/** What every write to a list comes down to. */
export type ListEdit<T> = RowEdit<T> | OrderEdit<T>;

/** Adds a row to the end of its group. */
export function addToGroup<K, T>(groups: Map<K, Row<T>[]>, key: K, row: Row<T>): void {
  const group = groups.get(key);
  if (group) group.push(row);
  else groups.set(key, [row]);
}
