import { Recorder } from '../../../change/edits';
import { Cursor, someFrom } from '../../../change/some-from';
import { ListContent } from '../../../holders/list/list-content';
import { ListEdit, OrderEdit, Row, Span } from '../../../holders/list/row';
import { Fields, copyWith } from '../../../values/objects';
import { rowsMovedBy } from '../../receive/moved-rows';
import { changedFields } from '../draft/fields';
import { TemporaryIds } from '../ids/temporary-ids';
import { Ledger } from '../ledger';
import { put } from '../transactional';

/** Keeps undo and redo away from the rows that the server has refused or taken out. */
export class UndoSteps {
  /** Rows that no undo step reaches any more. */
  readonly #droppedRows = new WeakMap<Row<Fields>, true>();
  /** For an edit that added or removed rows, the rows that its undo and redo now skip. */
  readonly #droppedFromEdit = new WeakMap<object, Map<Row<Fields>, true>>();

  constructor(
    private readonly list: ListContent<Fields>,
    private readonly ledger: Ledger,
    private readonly ids: TemporaryIds,
  ) {}

  /** The history of the list's store, if the list is in one. */
  get history(): Recorder | undefined {
    return this.list.owner?.recorder;
  }

  /** Whether undoing or redoing an edit would still change a row. */
  canReplay(edit: ListEdit<Fields>): boolean {
    if ('row' in edit) {
      return !this.#droppedRows.has(edit.row) && changedFields(edit.before, edit.after).length > 0;
    }
    const isReached = (span: Span<Fields>): boolean =>
      someFrom(span as Cursor, span.rows, (row) => this.#reaches(edit, row));
    return [edit.taken, edit.put].some((spans) => someFrom(edit as Cursor, spans, isReached));
  }

  /** Undoes or redoes an edit on the same `Row` objects, never on other rows with their ids. */
  replay(edit: OrderEdit<Fields>, backward: boolean): void {
    const { rows } = this.list;
    const { left, came } = rowsMovedBy(edit);
    const returning = new Set(backward ? left : came);
    const leaving = new Set((backward ? came : [...left]).filter((row) => rows.has(row)));
    // A row that was only local does not come back beside the server's own version of it.
    const isReplaced = (row: Row<Fields>): unknown =>
      this.ledger.retiredOf(row)?.draft.intent === 'local' && rows.index.first(row.key);
    const isMeant = (row: Row<Fields>): boolean =>
      this.#reaches(edit, row) && rows.has(row) !== returning.has(row) && !isReplaced(row);
    this.ids.makeRoomFor([...returning].filter(isMeant), leaving);
    const narrow = (spans: Span<Fields>[]): Span<Fields>[] =>
      spans.map((span) => copyWith(span, { rows: span.rows.filter(isMeant) }));
    rows.apply({ taken: narrow(edit.taken), put: narrow(edit.put) }, backward);
  }

  /** A load, a push or a rollback has taken the row out, so no undo or redo may touch it. */
  dropRow(row: Row<Fields>): void {
    put(this.#droppedRows, row, true);
    this.history?.review();
  }

  /** Undo and redo of this edit no longer add or remove this row. */
  dropFromEdit(edit: OrderEdit<Fields>, row: Row<Fields>): void {
    if (!this.#droppedFromEdit.has(edit)) this.#droppedFromEdit.set(edit, new Map());
    put(this.#droppedFromEdit.get(edit)!, row, true);
    this.history?.review();
  }

  #reaches(edit: OrderEdit<Fields>, row: Row<Fields>): boolean {
    return !this.#droppedRows.has(row) && !this.#droppedFromEdit.get(edit)?.has(row);
  }
}
