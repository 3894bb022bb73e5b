import { Controller } from '../../change/edits';
import { ListEdit, RowEdit } from './row';

/** Everything that a synced list tells or asks `sync`. */
export interface ListController<T> extends Controller<ListEdit<T>> {
  /**
   * Called after every edit, also one that takes another back. It may throw to refuse the write.
   */
  edited(edit: ListEdit<T>): void;
  /** Undoes or redoes an edit for the list, as far as the server has left that edit valid. */
  replay(edit: ListEdit<T>, backward: boolean): void;
  willCoalesce(earlier: RowEdit<T>, later: RowEdit<T>): void;
  /** Takes in the data of a `receive`, unless it returns false. */
  receive(data: never): boolean;
  /** The present id of the row that had this one before the server gave it another. */
  successorOf(formerId: unknown): unknown;
  /** The next write is a `set`. Called in development only. */
  willSet(): void;
  /** The list is back to the rows that it was constructed with. */
  flushed(): void;
}
