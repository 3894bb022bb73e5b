import { ListEdit } from './row';

/** What a synced list tells `sync` of, besides its edits. */
export interface ServerLink<T> {
  /** Undoes or redoes an edit in the list's stead, as far as the server has left it valid. */
  repeat(edit: ListEdit<T>, backward: boolean): void;
  /** `set` is about to replace the rows with these. Called in development only. */
  willSet(values: readonly T[]): void;
  /** The list is back to the rows that it was constructed with. */
  flushed(): void;
}
