import { onAbort } from '../../change/journal';
import { ListEdit, Row } from '../../holders/list/row';
import { Rows } from '../../holders/list/rows';
import { Fields } from '../../values/objects';

/** Keeps temporary ids working in a list's by-id calls, after the server's ids have arrived. */
export class FormerIds {
  readonly #rows: Rows<Fields>;
  readonly #byId = new Map<unknown, WeakRef<Row<Fields>>>();
  /** Those that never were a server's, as the id of a row that undo creates again was. */
  readonly #madeUp = new Set<unknown>();
  readonly #byRow = new WeakMap<Row<Fields>, unknown[]>();

  constructor(rows: Rows<Fields>) {
    this.#rows = rows;
    rows.index.successorOf = (id) => {
      const row = this.#byId.get(id)?.deref();
      return row && rows.has(row) ? row.key : undefined;
    };
    rows.watchers = [...rows.watchers, (edit) => this.#byId.size && this.#follow(edit)];
  }

  /** The server's id for one that the list had made up. */
  replacementOf(id: unknown): unknown {
    return this.#madeUp.has(id) ? this.#byId.get(id)?.deref()?.key : undefined;
  }

  add(id: unknown, row: Row<Fields>, isMadeUp: boolean): void {
    if (isMadeUp) this.#madeUp.add(id);
    this.#byId.set(id, new WeakRef(row));
    this.#byRow.set(row, [...(this.#byRow.get(row) ?? []), id]);
  }

  #follow(edit: ListEdit<Fields>): void {
    const changed =
      'row' in edit ? [edit.row] : [...edit.taken, ...edit.put].flatMap((run) => run.rows);
    for (const row of changed) {
      for (const id of this.#byRow.get(row) ?? []) this.#rows.readers.byKey.fire(id);
      if (this.#rows.has(row)) this.#release(row.key);
    }
  }

  /** An id that a row of the list has means that row, and no other. */
  #release(id: unknown): void {
    const reference = this.#byId.get(id);
    if (!reference) return;
    this.#byId.delete(id);
    onAbort(() => this.#byId.set(id, reference));
    const row = reference.deref();
    if (row) this.#rows.readers.rowChanged(row);
  }
}
