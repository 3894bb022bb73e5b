import { enqueue, Notice } from '../../change/notifications';
import { Row } from '../../holders/list/row';
import { Rows } from '../../holders/list/rows';
import { Fields, copyWith } from '../../values/objects';
import { Refusal } from './api';
import { Draft, newDraft } from './draft/draft';
import { DraftEvent, Effect } from './draft/events';
import { assertTransition } from './draft/phases';
import { transition } from './draft/transition';
import type { Extension } from './extension';
import { Failure } from './failures';
import { FormerIds } from './ids/former-ids';
import { assign, put } from './transactional';

declare const ngDevMode: unknown;

/** A row of the list together with its draft. Only the ledger changes these two. */
export interface TrackedRow {
  readonly draft: Draft;
  /** The row may be out of the list. Another row that enters under the draft's id takes its place. */
  readonly row: Row<Fields>;
}

/** What has happened to a tracked row in one transaction, beyond what its draft says. */
export interface Notes {
  /** The user has changed the row, so its delay starts again. */
  readonly isEdited?: boolean;
  /** The user has added the row, or undo or redo has brought it back. */
  readonly cameBy?: 'add' | 'undo';
  /** Why the row's change was not saved. The promises that wait for the row reject with it. */
  readonly failure?: Failure;
  /** What `onRefused` is to be told. */
  readonly refusal?: Refusal<Fields>;
  /** The row was a pushed or loaded copy of this created row, which has replaced it. */
  readonly joinedTo?: TrackedRow;
}

type Writable<T> = { -readonly [Field in keyof T]: T[Field] };

const NO_NOTES: Notes = {};

/** The drafts of a synced list. Every change of a draft goes through `apply`. */
export class Ledger {
  /** Set by `stop()`: writes are no longer followed, and no request is retried. */
  isStopped = false;
  /** Performs an effect of a transition, at once and in the same transaction. */
  onEffect!: (tracked: TrackedRow, effect: Effect) => void;
  /** Called for each changed row once its transaction is over. */
  onChange!: (tracked: TrackedRow, notes: Notes) => void;
  /** The list's own loader, its queries and its relations. */
  readonly extensions = new Set<Extension>();
  readonly #byId = new Map<unknown, TrackedRow>();
  /** The rows that have left the list with nothing to send, in case undo brings one back. */
  readonly #retired = new WeakMap<Row<Fields>, TrackedRow>();
  readonly #changed = new Map<TrackedRow, Notes>();
  /** It calls `announce` in `prepare`, so that the list's subscribers already see the new status. */
  readonly #notice: Notice = { prepare: () => this.announce(), deliver: () => undefined };
  #keyCount = 0;

  constructor(
    readonly rows: Rows<Fields>,
    readonly clientIds: boolean,
    private readonly formerIds: FormerIds,
  ) {}

  get idField(): string {
    return this.rows.idField!;
  }

  /** The tracked rows. A row of the list that is not among them is the same as on the server. */
  get byId(): ReadonlyMap<unknown, TrackedRow> {
    return this.#byId;
  }

  /** The tracked row that a user means by an id, which may be a former one. */
  find(id: unknown): TrackedRow | undefined {
    const row = this.formerIds.rowOf(id);
    const successor = row && this.#byId.get(row.key);
    return this.#byId.get(id) ?? (successor?.row === row ? successor : undefined);
  }

  /** The row of the list that a user means by an id, which may be a former one. */
  findInList(id: unknown): Row<Fields> | undefined {
    const { index } = this.rows;
    return index.first(index.resolve(id));
  }

  /** The row that has this id now: in the list, or else tracked outside the list. */
  rowOf(id: unknown): Row<Fields> | undefined {
    return this.rows.index.first(id) ?? this.#byId.get(id)?.row;
  }

  retiredOf(row: Row<Fields>): TrackedRow | undefined {
    return this.#retired.get(row);
  }

  /**
   * Tracks a row, unless its id is tracked already. `onServer` is the row's value on the server, if any.
   */
  track(row: Row<Fields>, onServer?: Fields): TrackedRow {
    const { key: id, value } = row;
    const retired = this.#retired.get(row);
    if (retired) put(this.#retired, row, undefined);
    const tracked = this.#byId.get(id) ??
      retired ?? {
        row,
        draft: newDraft(this.#keyCount++, id, this.clientIds, onServer ?? value, !!onServer),
      };
    put(this.#byId, id, tracked);
    this.touch(tracked);
    return tracked;
  }

  /** The one writer of drafts. */
  apply(tracked: TrackedRow, event: DraftEvent): void {
    const { draft } = tracked;
    const outcome = transition(draft, event);
    const [next] = outcome;
    if (typeof ngDevMode === 'undefined' || ngDevMode) assertTransition(draft, event, next);
    if (next.id !== draft.id && this.#untrack(tracked)) put(this.#byId, next.id, tracked);
    assign(tracked as Writable<TrackedRow>, 'draft', next);
    this.touch(tracked);
    for (let i = 1; i < outcome.length; i++) this.onEffect(tracked, outcome[i] as Effect);
    for (const extension of this.extensions) extension.applied?.(tracked, event, draft);
  }

  /** Gives the draft to another `Row` with the same id. */
  rebind(tracked: TrackedRow, row: Row<Fields>): void {
    assign(tracked as Writable<TrackedRow>, 'row', row);
    this.touch(tracked);
  }

  /** Stops tracking a row that has nothing more to send. */
  retire(tracked: TrackedRow): void {
    const { row } = tracked;
    if (this.#untrack(tracked) && !this.rows.has(row)) put(this.#retired, row, tracked);
  }

  /** Queues a call of `onChange` for the row. If the transaction aborts, the notes are dropped. */
  touch(tracked: TrackedRow, notes?: Notes): void {
    const earlier = this.#changed.get(tracked);
    if (!earlier) this.#changed.set(tracked, NO_NOTES);
    if (notes) put(this.#changed, tracked, copyWith(earlier ?? NO_NOTES, notes as Fields));
    enqueue(this.#notice);
  }

  /** Calls `onChange` now, and not only when the batch ends. Call it outside a transaction. */
  announce(): void {
    for (const [tracked, notes] of this.#changed) {
      this.#changed.delete(tracked);
      this.onChange(tracked, notes);
      for (const extension of this.extensions) extension.changed?.(tracked, notes);
    }
  }

  #untrack(tracked: TrackedRow): boolean {
    const { id } = tracked.draft;
    const isTracked = this.#byId.get(id) === tracked;
    if (isTracked) put(this.#byId, id, undefined);
    return isTracked;
  }
}
