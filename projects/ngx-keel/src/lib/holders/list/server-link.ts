import { ListEdit } from './row';

/** What a synced list tells `sync` of, besides its edits. */
export interface ServerLink<T> {
  /** Undoes or redoes an edit in the list's stead, as far as the server has left it valid. */
  repeat(edit: ListEdit<T>, backward: boolean): void;
  /** The next write is a `set`. Called in development only. */
  willSet(): void;
  /** The list is back to the rows that it was constructed with. */
  flushed(): void;
}
