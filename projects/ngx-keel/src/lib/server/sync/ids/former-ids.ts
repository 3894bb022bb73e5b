import { ListEdit, Row } from '../../../holders/list/row';
import { Rows } from '../../../holders/list/rows';
import { Fields } from '../../../values/objects';
import { put } from '../transactional';

/** Fewer entries than this are not worth a sweep. */
const SWEEP_FROM = 1000;

interface FormerId {
  readonly row: WeakRef<Row<Fields>>;
  /** The list made the id up. Otherwise it was the server's, before undo created the row again. */
  readonly isMadeUp: boolean;
}

/** Keeps temporary ids working in a list's by-id calls, after the server's ids have arrived. */
export class FormerIds {
  readonly #rows: Rows<Fields>;
  readonly #byId = new Map<unknown, FormerId>();
  #byRow = new WeakMap<Row<Fields>, unknown[]>();
  #sweepAt = SWEEP_FROM;

  constructor(rows: Rows<Fields>) {
    this.#rows = rows;
  }

  /** The present id of the row in the list that once had this one. */
  successorOf(id: unknown): unknown {
    const row = this.rowOf(id);
    return row && this.#rows.has(row) ? row.key : undefined;
  }

  /** The row that once had this id. It may have left the list. */
  rowOf(id: unknown): Row<Fields> | undefined {
    return this.#byId.get(id)?.row.deref();
  }

  /** The row for which the list once made up this id. It may have left the list. */
  rowOfMadeUp(id: unknown): Row<Fields> | undefined {
    const former = this.#byId.get(id);
    return former?.isMadeUp ? former.row.deref() : undefined;
  }

  add(id: unknown, row: Row<Fields>, isMadeUp: boolean): void {
    if (this.#byId.size >= this.#sweepAt) this.#sweep();
    this.#byId.set(id, { row: new WeakRef(row), isMadeUp });
    this.#byRow.set(row, [...(this.#byRow.get(row) ?? []), id]);
  }

  clear(): void {
    this.#byId.clear();
    this.#byRow = new WeakMap();
    this.#sweepAt = SWEEP_FROM;
  }

  /** Notifies those who read the edited rows by a former id. */
  follow(edit: ListEdit<Fields>): void {
    if (!this.#byId.size) return;
    const changed =
      'row' in edit ? [edit.row] : [...edit.taken, ...edit.put].flatMap((span) => span.rows);
    for (const row of changed) {
      for (const id of this.#byRow.get(row) ?? []) this.#rows.readers.byKey.fire(id);
      if (this.#rows.has(row)) this.#release(row.key);
    }
  }

  /** A row of the list now has this id, so it stops being another row's former id. */
  #release(id: unknown): void {
    const row = this.rowOf(id);
    put(this.#byId, id, undefined);
    if (row) this.#rows.readers.rowChanged(row);
  }

  /** Drops the ids of the rows that have been garbage collected. */
  #sweep(): void {
    for (const [id, { row }] of this.#byId) if (!row.deref()) this.#byId.delete(id);
    this.#sweepAt = Math.max(SWEEP_FROM, 2 * this.#byId.size);
  }
}
