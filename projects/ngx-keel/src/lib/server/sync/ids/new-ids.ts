import { Row } from '../../../holders/list/row';
import { Fields } from '../../../values/objects';
import { hasTemporaryId } from '../draft/draft';
import { goneError } from '../failures';
import { Causes } from '../history/causes';
import { UndoSteps } from '../history/undo-steps';
import { Ledger, TrackedRow } from '../ledger';
import { Places } from '../places';
import { Screen } from '../screen';
import { Arrivals } from './arrivals';
import { TemporaryIds } from './temporary-ids';

/** Gives created rows the server's ids, which other rows of the list may have by then. */
export class NewIds {
  constructor(
    private readonly ledger: Ledger,
    private readonly screen: Screen,
    private readonly places: Places,
    private readonly causes: Causes,
    private readonly steps: UndoSteps,
    private readonly ids: TemporaryIds,
    private readonly arrivals: Arrivals,
  ) {}

  /**
   * Returns whether the create is still to be confirmed. It is not if the row has met its copy,
   * whose state is newer than the response.
   */
  assign(created: TrackedRow, id: unknown, response: Fields): boolean {
    const { ledger } = this;
    const copyRow = this.arrivals.copyOf(created, id);
    if (copyRow) {
      this.#joinCopy(created, id, response, copyRow);
      return false;
    }
    this.ids.vacateForNewRow(id);
    const rivalRow = ledger.rowOf(id);
    // Either the server uses a deleted row's id again, or it has answered with a row that it had
    // already. In case of the latter, undo must not delete the row.
    if (rivalRow && ledger.rows.has(rivalRow)) this.causes.forgetAdd(created);
    if (rivalRow) this.#abandon(ledger.track(rivalRow, rivalRow.value), true);
    this.ids.replace(created, id);
    return true;
  }

  /** A load or a push brought the new row before its create's response. The two become one. */
  #joinCopy(created: TrackedRow, id: unknown, response: Fields, copyRow: Row<Fields>): void {
    const { ledger, places } = this;
    const tracked = ledger.byId.get(id);
    if (copyRow.key !== id || (tracked && hasTemporaryId(tracked.draft))) {
      // The user has deleted the copy, and undo is creating another row in its place.
      this.#abandon(created);
      return this.steps.dropRow(created.row);
    }
    const row = ledger.rowOf(id) ?? copyRow;
    if (this.arrivals.wasDeletedByOthers(row)) {
      this.ids.replace(created, id);
      ledger.apply(created, { type: 'confirmed' });
      return ledger.apply(created, { type: 'removalPushed', error: goneError(id) });
    }
    const copy = ledger.track(row, row.value);
    const { draft } = copy;
    const isCopyShown = ledger.rows.has(row);
    const isCreatedShown = ledger.rows.has(created.row);
    const absence = places.absenceOf(copy);
    this.#abandon(copy);
    ledger.touch(copy, { joinedTo: created });
    this.ids.replace(created, id);
    const newerInCopy = this.arrivals.newerInCopy(created, copy);

    // Undo may bring back only one of the two rows: the one that the user has removed.
    if (!isCreatedShown) this.steps.dropRow(row);
    else if (!isCopyShown) this.screen.takeOut(created.row);
    this.causes.settle(created);
    if (isCreatedShown && draft.intent === 'remove') {
      ledger.rebind(created, row);
      places.setAbsence(created, absence);
      this.causes.adopt(created, copy);
      // The removal waits for its delay again.
      ledger.touch(created, { isEdited: true });
    }
    ledger.apply(created, { type: 'joined', response, copy: draft, newerInCopy });
  }

  #abandon(tracked: TrackedRow, isReplaced = false): void {
    this.screen.takeOut(tracked.row);
    this.ledger.apply(tracked, { type: 'abandoned', isReplaced });
    this.ledger.retire(tracked);
  }
}
