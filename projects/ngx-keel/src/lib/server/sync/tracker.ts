import { KeelError } from '../../change/errors';
import { currentWrite } from '../../change/journal';
import { warnOnce } from '../../change/warn-once';
import { ListEdit, OrderEdit, Row, RowEdit } from '../../holders/list/row';
import { Fields } from '../../values/objects';
import { Backend } from '../backend';
import { rowsMovedBy } from '../receive/moved-rows';
import { assertUnique } from './checks';
import { Action, Draft, isBeingDeleted, latestRequest } from './draft/draft';
import { changedFields } from './draft/fields';
import { Causes } from './history/causes';
import { UndoSteps } from './history/undo-steps';
import { UnsentValues } from './history/unsent-values';
import { Arrivals } from './ids/arrivals';
import { Ledger, Notes, TrackedRow } from './ledger';
import { Places } from './places';

declare const ngDevMode: unknown;

const EDITED: Notes = { isEdited: true };

/**
 * Turns the edits of a synced list into events of its drafts, and throws for an edit that cannot be sent.
 */
export class Tracker {
  /** The edit in the history that is being undone or redone. */
  #replaying: ListEdit<Fields> | undefined;
  /** In development, the serial of the latest write that was a `set`. */
  serialOfSet: number | undefined;

  constructor(
    private readonly ledger: Ledger,
    private readonly places: Places,
    private readonly causes: Causes,
    private readonly steps: UndoSteps,
    private readonly unsent: UnsentValues,
    private readonly arrivals: Arrivals,
    private readonly backend: Backend<Fields, unknown>,
  ) {}

  get isReplaying(): boolean {
    return !!this.#replaying;
  }

  /** Undoes or redoes an edit. The result is sent, although a replay makes no undo step. */
  replay(edit: ListEdit<Fields>, backward: boolean): void {
    const { rows, isStopped } = this.ledger;
    this.#replaying = edit;
    try {
      if (!('row' in edit)) return this.steps.replay(edit, backward);
      if (!rows.has(edit.row)) return;
      // The values come from the edit and not from the screen, where `history: false` may have left
      // other values.
      if (!isStopped) {
        const tracked = this.ledger.track(edit.row, edit.row.value);
        const { before, after } = edit;
        if (backward) this.#edit(tracked, edit, after, before, this.unsent.wantedBefore(edit));
        else this.#edit(tracked, edit, before, after, after);
      }
      rows.apply(edit, backward);
    } finally {
      this.#replaying = undefined;
    }
  }

  willCoalesce(earlier: RowEdit<Fields>, later: RowEdit<Fields>): void {
    this.unsent.coalesce(earlier, later);
    const tracked = this.ledger.byId.get(later.row.key);
    if (tracked) this.causes.coalesce(tracked, earlier, later);
  }

  follow(edit: ListEdit<Fields>): void {
    const write = currentWrite();
    // Without a write, a transaction is aborting, and `transactional.ts` restores the drafts.
    if (!write) return;
    if (write.author) return 'row' in edit ? undefined : this.#followOwnWrite(edit);
    if (this.ledger.isStopped) return;
    if (!('row' in edit)) this.#rearranged(edit, this.#replaying ?? (write.undoable ? edit : null));
    else if (!this.#replaying) this.#changed(edit, write.undoable);
  }

  /** `sync` itself has added or removed rows, through `Screen`. */
  #followOwnWrite(edit: OrderEdit<Fields>): void {
    const { ledger } = this;
    const { left, came, moved } = rowsMovedBy(edit);
    for (const row of left) {
      this.steps.dropRow(row);
      const tracked = ledger.byId.get(row.key);
      if (tracked) ledger.touch(tracked);
    }
    this.places.follow(edit, moved);
    for (const row of came) {
      assertUnique(ledger.rows, row);
      const tracked = ledger.byId.get(row.key);
      if (tracked) this.#show(tracked, row);
    }
  }

  #changed(edit: RowEdit<Fields>, isSent: boolean): void {
    const { row, before, after } = edit;
    if (before[this.ledger.idField] !== row.key) {
      throw new KeelError(
        'ID_CHANGED',
        'A row of a synced list keeps its id. Leave the id as it is, or add another row.',
      );
    }
    // A write that is not sent needs a draft too, to remember the server's values.
    const tracked = this.ledger.track(row, before);
    if (!isSent) return;
    this.unsent.note(edit, tracked.draft.wanted);
    this.#edit(tracked, edit, before, after, after);
  }

  #edit(
    tracked: TrackedRow,
    cause: RowEdit<Fields>,
    from: Fields,
    to: Fields,
    source: Fields,
  ): void {
    this.ledger.apply(tracked, { type: 'edited', from, to, source });
    this.arrivals.noteEdit(tracked.row, from, to);
    this.#noteCause(tracked, cause, false);
  }

  /** `cause` is the edit in the history. A write with `history: false` has none, and is not sent. */
  #rearranged(edit: OrderEdit<Fields>, cause: ListEdit<Fields> | null): void {
    const { left, came, moved } = rowsMovedBy(edit);
    const removed = Array.from(left, (row) => this.#left(row, !!cause));
    this.places.follow(edit, moved);
    const added = came.map((row) => this.#came(row, !!cause));
    if (!cause) return;
    // Causes are noted last, since one edit may remove a row and add another with its id.
    for (const tracked of removed) this.#noteCause(tracked, cause, !isBeingDeleted(tracked.draft));
    for (const tracked of added) this.#noteCause(tracked, cause, false);
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      const fillsEmptyList = came.length === this.ledger.rows.order.length;
      if (currentWrite()!.serial === this.serialOfSet && (left.size || fillsEmptyList)) {
        warnOnce(
          this,
          'set',
          'set() on a synced list creates its new rows on the server, and deletes those that it leaves out. For data from the server, use receive().',
        );
      }
    }
  }

  #left(row: Row<Fields>, isSent: boolean): TrackedRow {
    const tracked = this.ledger.track(row, row.value);
    if (isSent) this.ledger.apply(tracked, { type: 'removed' });
    this.places.setAbsence(tracked, tracked.draft.intent === 'save' ? 'hidden' : 'removed');
    return tracked;
  }

  #came(row: Row<Fields>, isSent: boolean): TrackedRow {
    const { ledger } = this;
    assertUnique(ledger.rows, row);
    const wasTracked = ledger.byId.has(row.key);
    const tracked = ledger.track(row);
    if (isSent) {
      const isSameRow = row === tracked.row;
      ledger.apply(tracked, isSameRow ? { type: 'restored' } : { type: 'added', row: row.value });
      ledger.touch(tracked, { cameBy: this.#replaying ? 'undo' : 'add' });
    } else if (!wasTracked) {
      ledger.apply(tracked, { type: 'addedLocally', row: row.value });
    }
    this.#show(tracked, row);
    return tracked;
  }

  #show(tracked: TrackedRow, row: Row<Fields>): void {
    this.ledger.rebind(tracked, row);
    this.places.setAbsence(tracked, undefined);
  }

  #noteCause(tracked: TrackedRow, cause: ListEdit<Fields>, startsRemoval: boolean): void {
    if (tracked.draft.intent === 'local') return;
    const needed = actionNeededBy(tracked.draft);
    if (needed && !this.backend[needed]) {
      throw new KeelError(
        'NOT_SENDABLE',
        `This list's backend has no ${needed}(). Give it one, or write with history: false.`,
      );
    }
    this.causes.add(tracked, cause, startsRemoval);
    this.ledger.touch(tracked, EDITED);
  }
}

/** The action that the row will need once its request in flight or in doubt has succeeded. */
function actionNeededBy(draft: Draft): Action | undefined {
  const onServer = draft.server === 'present' ? draft.base : undefined;
  const expected = isBeingDeleted(draft) ? undefined : (latestRequest(draft)?.sent ?? onServer);
  if (draft.intent === 'remove') return expected && 'remove';
  if (!expected) return 'create';
  return changedFields(expected, draft.wanted).length ? 'update' : undefined;
}
