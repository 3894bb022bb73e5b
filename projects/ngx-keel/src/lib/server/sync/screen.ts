import { Author } from '../../change/edits';
import { currentWrite, write } from '../../change/journal';
import { ListContent } from '../../holders/list/list-content';
import { ListEdit, Row } from '../../holders/list/row';
import { Rows } from '../../holders/list/rows';
import { Fields } from '../../values/objects';
import { fromOutside } from '../receive/from-outside';
import { assign } from './transactional';

/** How `sync` itself writes to its list. These writes make no undo step, and are not sent. */
export class Screen {
  readonly #list: ListContent<Fields>;
  readonly #rows: Rows<Fields>;
  #author: Author = 'server';

  constructor(list: ListContent<Fields>) {
    this.#list = list;
    this.#rows = list.rows;
  }

  /** Runs `work` as one transaction, whose writes have this author. */
  writeAs(author: Author, work: () => void): void {
    const outer = this.#author;
    this.#author = author;
    try {
      fromOutside(work);
    } finally {
      this.#author = outer;
    }
  }

  write(work: () => void): void {
    // Join the write that is open, since an abort would revert nested writes in the wrong order.
    const running = currentWrite();
    if (running?.author && running.target === this.#list) return work();
    let edits: ListEdit<Fields>[] | undefined;
    const perform = (): void => {
      // After `stop`, optimistic changes are allowed again, and a rejection may rerun this write.
      if (edits) return edits.forEach((edit) => this.#rows.apply(edit, false));
      currentWrite()!.author = this.#author;
      work();
      edits = currentWrite()!.edits as ListEdit<Fields>[];
    };
    fromOutside(() => write(this.#list, perform));
  }

  /** Gives a row a value. A row that is out of the list will have it if undo brings the row back. */
  setValue(row: Row<Fields>, value: Fields): void {
    if (this.#rows.has(row)) return this.write(() => this.#rows.setValue(row, value));
    assign(row, 'value', value);
    assign(row, 'key', this.#rows.keyOf(value));
  }

  insert(position: number, row: Row<Fields>): void {
    this.write(() => this.#rows.insert(position, [row]));
  }

  takeOut(row: Row<Fields>): void {
    if (this.#rows.has(row)) this.write(() => this.#rows.rearrange([row]));
  }
}
