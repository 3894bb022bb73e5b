import { v4 as uuid } from 'uuid';
import { onAbort, runningWrite, write } from '../../change/journal';
import { enqueue, Notice } from '../../change/notifications';
import { ListContent } from '../../holders/list/list-content';
import { ListEdit, Row } from '../../holders/list/row';
import { Rows } from '../../holders/list/rows';
import { Fields, merge } from '../../values/objects';
import { fromOutside } from '../receive/from-outside';
import { Draft } from './draft';
import { FormerIds } from './former-ids';

const UUID_LENGTH = 36;

/** The drafts of a synced list, and the way in which `sync` changes them and the list. */
export class Ledger {
  readonly rows: Rows<Fields>;
  readonly idField: string;
  readonly drafts = new Map<unknown, Draft>();
  /** The drafts of rows that have left the list, for the day that undo brings one back. */
  readonly retired = new WeakMap<Row<Fields>, Draft>();
  /** It follows no more writes, and tries nothing again. */
  isStopped = false;
  /** Told of each changed draft, once its transaction is over. */
  onChange!: (draft: Draft) => void;
  readonly #formerIds: FormerIds;
  readonly #changed = new Set<Draft>();
  /** It works in `prepare`, so that the list's subscribers already see the new status. */
  readonly #notice: Notice = { prepare: () => this.announce(), deliver: () => undefined };

  constructor(
    readonly list: ListContent<Fields>,
    readonly clientIds: boolean,
  ) {
    this.rows = list.rows;
    this.idField = list.rows.idField!;
    this.#formerIds = new FormerIds(list.rows);
  }

  /** The draft of a row, ready to be changed. If it has none, the server has it as `stored`. */
  draftOf(row: Row<Fields>, stored: Fields | undefined): Draft {
    const retired = this.retired.get(row);
    const draft =
      this.drafts.get(row.key) ?? retired ?? new Draft(row.key, row, stored, this.clientIds);
    if (this.retired.delete(row)) onAbort(() => this.retired.set(row, retired!));
    this.willChange(draft);
    this.drafts.set(draft.id, draft);
    return draft;
  }

  /** Call it before changing a draft: a failed transaction then restores it, and `onChange` hears. */
  willChange(draft: Draft): void {
    const saved = Object.assign({}, draft);
    const causeCount = draft.causes.length;
    const wasListed = this.drafts.get(draft.id) === draft;
    onAbort(() => {
      this.#unlist(draft);
      Object.assign(draft, saved).causes.length = causeCount;
      if (wasListed) this.drafts.set(draft.id, draft);
    });
    this.#changed.add(draft);
    enqueue(this.#notice);
  }

  announce(): void {
    for (const draft of this.#changed) {
      this.#changed.delete(draft);
      this.onChange(draft);
    }
  }

  /** Lets go of a draft that has nothing more to send. */
  retire(draft: Draft): void {
    if (this.#unlist(draft) && !this.rows.has(draft.row)) this.retired.set(draft.row, draft);
  }

  /** Edits the list in a write that is no step, and that is not sent. */
  write(work: () => void): void {
    let edits: ListEdit<Fields>[] | undefined;
    const run = (): void => {
      // After `stop`, optimistic changes are allowed again, and a rejection may run this again.
      if (edits) return edits.forEach((edit) => this.rows.apply(edit, false));
      runningWrite()!.author = 'server';
      work();
      edits = runningWrite()!.edits as ListEdit<Fields>[];
    };
    fromOutside(() => write(this.list, run));
  }

  /** Gives a row a value. One that is out of the list will have it if undo brings it back. */
  setRow(row: Row<Fields>, value: Fields): void {
    if (this.rows.has(row)) return this.write(() => this.rows.setValue(row, value));
    const { value: before, key } = row;
    onAbort(() => Object.assign(row, { value: before, key }));
    row.value = value;
    row.key = value[this.idField];
  }

  takeOut(row: Row<Fields>): void {
    if (this.rows.has(row)) this.write(() => this.rows.rearrange([row]));
  }

  /** Gives a row the server's id in place of its temporary one, which goes on working. */
  assignId(draft: Draft, id: unknown): void {
    this.#formerIds.add(draft.id, draft.row, !draft.wasDeleted);
    this.#changeId(draft, id);
  }

  /**
   * Received rows may be copies of the list's own, with temporary ids. Those get the server's id,
   * and are left out while there is none: they tell nothing of the server.
   */
  withoutTemporaryIds(received: readonly Fields[]): Fields[] {
    return received.flatMap<Fields>((row) => {
      const id = row[this.idField];
      // Any other id could be that of a server's row.
      if (!((id as number) < 0 || (typeof id === 'string' && id.length === UUID_LENGTH)))
        return row;
      const draft = this.drafts.get(id);
      if (draft?.hasTemporaryId && !draft.wasDeleted) return [];
      const serverId = this.#formerIds.replacementOf(id);
      return serverId === undefined ? row : merge(row, { [this.idField]: serverId });
    });
  }

  /** The server has another row under this one's temporary id, so it gets a new one. */
  vacateId(draft: Draft): void {
    this.#changeId(draft, uuid());
  }

  #changeId(draft: Draft, id: unknown): void {
    const patch = { [this.idField]: id };
    this.willChange(draft);
    if (this.#unlist(draft)) this.drafts.set(id, draft);
    draft.id = id;
    draft.wanted = merge(draft.wanted, patch);
    this.setRow(draft.row, merge(draft.row.value, patch));
  }

  #unlist(draft: Draft): boolean {
    return this.drafts.get(draft.id) === draft && this.drafts.delete(draft.id);
  }
}
