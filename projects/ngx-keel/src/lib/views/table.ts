import { Row } from '../holders/list/row';

/** A table at one moment. The object stays the same for as long as the table does. */
export interface Version<Of> {
  readonly table: Of;
  readonly changeCount: number;
}

/** Gives a table that is up to date, and tracks it. After a rebuild it is another table. */
export type Source<T> = () => Version<Table<T>>;

/** Rows in an order, with a log of those that changed lately: what a view is made from. */
export abstract class Table<T> {
  #log: Row<T>[] = [];
  #changeCount = 0;
  #version: Version<this> | undefined;

  constructor(readonly idField: string | undefined) {}

  abstract readonly size: number;
  abstract rows(): readonly Row<T>[];
  abstract has(row: Row<T>): boolean;
  /** Negative if `a` stands before `b`. Both have to be in the table. */
  abstract compare(a: Row<T>, b: Row<T>): number;

  get version(): Version<this> {
    return (this.#version ??= { table: this, changeCount: this.#changeCount });
  }

  /** The rows that came, went, moved or got another value, if the log still reaches that far. */
  changedSince({ table, changeCount }: Version<Table<T>>): Row<T>[] | undefined {
    const start = this.#log.length - (this.#changeCount - changeCount);
    if (table !== this || start < 0) return undefined;
    const rows = this.#log.slice(start);
    return rows.length > 1 ? [...new Set(rows)] : rows;
  }

  /** A reader that is more changes behind than this rebuilds, which is about as quick. */
  protected get logLimit(): number {
    return 64 + (this.size >> 4);
  }

  protected record(row: Row<T>): void {
    this.#changeCount++;
    this.#version = undefined;
    if (this.#log.push(row) > 2 * this.logLimit) this.#log = this.#log.slice(-this.logLimit);
  }
}
