import { KeelError } from '../../change/errors';
import { runningWrite } from '../../change/journal';
import { warnOnce } from '../../change/warn-once';
import { ListEdit, Row, RowEdit, Run } from '../../holders/list/row';
import { carryRow } from '../../values/carry';
import { Fields, merge } from '../../values/objects';
import { Backend } from '../backend';
import { rowsMovedBy } from '../receive/moved-rows';
import { Action, Draft } from './draft';
import { changedFields } from './fields';
import { Ledger } from './ledger';
import { Steps } from './steps';
import { UnsentValues } from './unsent-values';

declare const ngDevMode: unknown;

/** Follows the edits of a synced list into its drafts, and refuses those that could not be sent. */
export class Tracker {
  readonly #ledger: Ledger;
  readonly #steps: Steps;
  readonly #backend: Backend<Fields, unknown>;
  /** The step's edit that is being undone or redone. */
  #repeating: ListEdit<Fields> | undefined;
  #serialOfSet: number | undefined;
  readonly #unsent = new UnsentValues();

  constructor(ledger: Ledger, steps: Steps, backend: Backend<Fields, unknown>) {
    this.#ledger = ledger;
    this.#steps = steps;
    this.#backend = backend;
    ledger.rows.watchers = [...ledger.rows.watchers, (edit) => this.#follow(edit)];
  }

  /** Undoes or redoes an edit. That is sent, although it makes no step. */
  repeat(edit: ListEdit<Fields>, backward: boolean): void {
    this.#repeating = edit;
    try {
      this.#steps.repeat(edit, backward);
    } finally {
      this.#repeating = undefined;
    }
  }

  /** The next write is a `set`. */
  willSet(): void {
    this.#serialOfSet = this.#ledger.list.writeCount;
  }

  #follow(edit: ListEdit<Fields>): void {
    const write = runningWrite();
    // Without a write, a transaction is being taken back, and its drafts go back by themselves.
    if (!write) return;
    if (write.author === 'server') return this.#followServer(edit);
    if (this.#ledger.isStopped) return;
    // Only what has a cause is sent. A write with `history: false` has none.
    const cause = this.#repeating ?? (write.undoable ? edit : undefined);
    if ('row' in edit) return this.#changed(edit, cause);
    const { left, came } = rowsMovedBy(edit);
    const drafts: Draft[] = [];
    for (const run of edit.taken) {
      run.rows.forEach((row, i) => left.has(row) && drafts.push(this.#left(run, i, !!cause)));
    }
    for (const row of came) drafts.push(this.#came(row, !!cause));
    if (!cause) return;
    for (const draft of drafts) this.#noteCause(draft, cause);
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      const fillsEmptyList = came.length === this.#ledger.list.length;
      if (write.serial === this.#serialOfSet && (left.size || fillsEmptyList)) {
        warnOnce(
          this,
          'set',
          'set() on a synced list creates its new rows on the server, and deletes those that it leaves out. For data from the server, use receive().',
        );
      }
    }
  }

  #followServer(edit: ListEdit<Fields>): void {
    if ('row' in edit) return;
    const { drafts } = this.#ledger;
    const { left, came } = rowsMovedBy(edit);
    for (const row of left) {
      this.#steps.dropRow(row);
      if (drafts.has(row.key)) this.#ledger.draftOf(row, undefined);
    }
    for (const row of came) {
      assertUnique(this.#ledger, row);
      if (drafts.has(row.key)) this.#ledger.draftOf(row, undefined).row = row;
    }
  }

  #changed(edit: RowEdit<Fields>, cause?: ListEdit<Fields>): void {
    const { row, before, after } = edit;
    if (before[this.#ledger.idField] !== row.key) {
      throw new KeelError(
        'ID_CHANGED',
        'A row of a synced list keeps its id. Leave the id as it is, or add another row.',
      );
    }
    const draft = this.#ledger.draftOf(row, before);
    if (!cause) return this.#unsent.note(edit, draft.wanted);
    const source = this.#repeating ? this.#unsent.hideIn(edit) : after;
    draft.wanted = carryRow(draft.wanted, before, after, source);
    this.#noteCause(draft, cause);
  }

  #left(run: Run<Fields>, index: number, isSent: boolean): Draft {
    const { rows } = this.#ledger;
    const draft = this.#ledger.draftOf(run.rows[index], run.rows[index].value);
    draft.isRemoved ||= isSent;
    draft.isHidden = !draft.isRemoved && !draft.localValue;
    draft.findPlace = () => {
      let previous = index - 1;
      while (previous >= 0 && !rows.has(run.rows[previous])) previous--;
      return previous < 0 ? rows.rememberGap(run)() : rows.order.positionOf(run.rows[previous]) + 1;
    };
    return draft;
  }

  #came(row: Row<Fields>, isSent: boolean): Draft {
    assertUnique(this.#ledger, row);
    const isKnown = this.#ledger.drafts.has(row.key);
    const draft = this.#ledger.draftOf(row, undefined);
    if (isSent && row !== draft.row) {
      // Unless the user removed it, the row with this id is only out of sight, and keeps its fields.
      draft.wanted = draft.isRemoved ? row.value : merge(draft.wanted, row.value);
      draft.localValue = undefined;
    }
    if (!isSent && !isKnown) draft.localValue = draft.wanted = row.value;
    if (isSent || !isKnown) draft.isRemoved = false;
    draft.row = row;
    draft.isHidden = false;
    return draft;
  }

  #noteCause(draft: Draft, edit: ListEdit<Fields>): void {
    if (draft.localValue) return;
    const needed = actionNeededBy(draft);
    if (needed && !this.#backend[needed]) {
      throw new KeelError(
        'NOT_SENDABLE',
        `This list's backend has no ${needed}(). Give it one, or write with history: false.`,
      );
    }
    draft.causes.push({ edit, before: (edit as RowEdit<Fields>).before });
    draft.isEdited = true;
  }
}

/** What the draft will have to ask for, once its open or doubtful request has succeeded. */
function actionNeededBy({ request, doubts, stored, wanted, isRemoved }: Draft): Action | undefined {
  const last = request ?? doubts.at(-1);
  const expected = last?.action === 'remove' ? undefined : (last?.sent ?? stored);
  if (isRemoved) return expected && 'remove';
  if (!expected) return 'create';
  return changedFields(expected, wanted).length ? 'update' : undefined;
}

/** The server could not tell two rows with one id apart. */
export function assertUnique({ rows }: Pick<Ledger, 'rows'>, { key }: Row<Fields>): void {
  if (rows.index.all(key).length > 1) {
    throw new KeelError(
      'ID_TAKEN',
      `A synced list has the id "${key}" twice. Give each row its own.`,
    );
  }
}
