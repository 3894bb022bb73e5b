import { v4 as uuid } from 'uuid';
import { onAbort } from '../../change/journal';
import { Cursor, someFrom } from '../../change/some-from';
import { ListEdit, OrderEdit, Row, Run } from '../../holders/list/row';
import { carryRow } from '../../values/carry';
import { Fields, merge } from '../../values/objects';
import { rowsMovedBy } from '../receive/moved-rows';
import { Cause, Draft, Request } from './draft';
import { changedFields, pick, withPatch } from './fields';
import { Ledger } from './ledger';

/** Keeps undo and redo away from what the server has refused or taken out. */
export class Steps {
  readonly #ledger: Ledger;
  /** Rows that no step reaches any more. */
  readonly #droppedRows = new WeakSet<Row<Fields>>();
  /** For an edit that added or removed rows, those of them for which it no longer counts. */
  readonly #droppedFromEdit = new WeakMap<object, Set<Row<Fields>>>();

  constructor(ledger: Ledger) {
    this.#ledger = ledger;
  }

  /** Whether undoing or redoing an edit would still mean something. */
  readonly canRepeat = (edit: ListEdit<Fields>): boolean => {
    if ('row' in edit)
      return !this.#droppedRows.has(edit.row) && !!changedFields(edit.before, edit.after)[0];
    const isReached = (run: Run<Fields>): boolean =>
      someFrom(run as Cursor, run.rows, (row) => this.#reaches(edit, row));
    return [edit.taken, edit.put].some((runs) => someFrom(edit as Cursor, runs, isReached));
  };

  /** Undoes or redoes an edit on the very rows that it meant, never on others with their ids. */
  repeat(edit: ListEdit<Fields>, backward: boolean): void {
    const { rows, retired } = this.#ledger;
    if ('row' in edit) return rows.has(edit.row) ? rows.apply(edit, backward) : undefined;
    const { left, came } = rowsMovedBy(edit);
    const returning = new Set(backward ? left : came);
    const leaving = new Set((backward ? came : [...left]).filter((row) => rows.has(row)));
    // A row that was only local does not come back beside the server's own version of it.
    const isReplaced = (row: Row<Fields>): unknown =>
      retired.get(row)?.localValue && rows.index.first(row.key);
    const isMeant = (row: Row<Fields>): boolean =>
      this.#reaches(edit, row) && rows.has(row) !== returning.has(row) && !isReplaced(row);
    for (const row of returning) if (isMeant(row)) this.#avoidTakenId(row, leaving);
    const narrow = (runs: Run<Fields>[]): Run<Fields>[] =>
      runs.map((run) => merge(run, { rows: run.rows.filter(isMeant) }));
    rows.apply({ taken: narrow(edit.taken), put: narrow(edit.put) }, backward);
  }

  /** The row has left for a reason that was not the user's. */
  dropRow(row: Row<Fields>): void {
    this.#droppedRows.add(row);
    onAbort(() => this.#droppedRows.delete(row));
    this.#review();
  }

  /** Takes a row out of those of these edits that added or removed it. */
  dropComingAndGoing(row: Row<Fields>, causes: readonly Cause[]): void {
    for (const { edit } of causes) {
      if (!('row' in edit))
        this.#droppedFromEdit.set(edit, (this.#droppedFromEdit.get(edit) ?? new Set()).add(row));
    }
    this.#review();
  }

  /**
   * Rewrites the edits behind a draft as if its refused request had never been. Those that it carried
   * no longer change its fields, and later ones start from the server's values.
   */
  refuseFields({ causes }: Draft, { base, sent, causeCount }: Request): void {
    const fields = changedFields(base, sent);
    const withServersValues = (row: Fields): Fields => withPatch(row, pick(base, fields));
    const withLaterValuesOnly = (row: Fields): Fields =>
      withPatch(row, pick(carryRow(base, sent, row), fields));
    const starts = new Set(causes.map((cause) => cause.before));
    causes.forEach((cause, i) => {
      const edit = cause.edit as { row?: unknown; before: Fields; after: Fields };
      if (!edit.row) return;
      const correct = i < causeCount ? withServersValues : withLaterValuesOnly;
      // Coalescing may have moved its start back to a value that was confirmed, which it keeps.
      if (starts.has(edit.before)) cause.before = edit.before = correct(edit.before);
      else edit.before = withLaterValuesOnly(edit.before);
      edit.after = correct(edit.after);
    });
    this.#review();
  }

  #reaches(edit: OrderEdit<Fields>, row: Row<Fields>): boolean {
    return !this.#droppedRows.has(row) && !this.#droppedFromEdit.get(edit)?.has(row);
  }

  /** While a row was gone, the server may have given its id to another. */
  #avoidTakenId(row: Row<Fields>, leaving: Set<Row<Fields>>): void {
    const { rows, drafts, retired, idField, clientIds } = this.#ledger;
    const draft = drafts.get(row.key);
    const own = retired.get(row);
    const other = rows.index.first(row.key) ?? draft?.row;
    // Where the user has removed one row and added another with its id, each replaces the other.
    const mayReplace = clientIds || !own?.wasDeleted;
    if (!other || other === row || (mayReplace && (draft?.isRemoved || leaving.has(other)))) return;
    if (own) this.#ledger.vacateId(own);
    else this.#ledger.setRow(row, merge(row.value, { [idField]: uuid() }));
  }

  #review(): void {
    this.#ledger.list.owner?.recorder.review();
  }
}
