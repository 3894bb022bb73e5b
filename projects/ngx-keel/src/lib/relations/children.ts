import { afterWrite, currentWrite } from '../change/journal';
import { ListEdit, Row } from '../holders/list/row';
import { rowsMovedBy } from '../server/receive/moved-rows';
import { Draft, isUnsaved, openRequests } from '../server/sync/draft/draft';
import { DraftEvent } from '../server/sync/draft/events';
import { SyncedList } from '../server/sync/extension';
import { TrackedRow } from '../server/sync/ledger';
import { put } from '../server/sync/transactional';
import { Fields, copyWith } from '../values/objects';
import { Link, Links, newLink, resolved } from './links';

/** An id that a row's field has held, and the parent that it meant. */
type Meaning = readonly [id: unknown, link: Link | undefined];

/** Knows which parent each row of a list means, and keeps the row's field at that parent's id. */
export class Children {
  /** Called when the server puts a row under a parent. */
  onArrival?: (link: Link) => void;
  /**
   * For each row, the parents that its field has meant, with the present one last. Undo and redo
   * bring the earlier ids back.
   */
  readonly #meanings = new WeakMap<Row<Fields>, readonly Meaning[]>();
  readonly #linksOfUnsaved = new Map<TrackedRow, Link[]>();

  constructor(
    readonly list: SyncedList,
    readonly field: string,
    private readonly links: Links,
  ) {
    for (const row of list.ledger.rows.order.rows) this.#came(row, false);
    for (const tracked of list.ledger.byId.values()) this.changed(tracked);
  }

  /** The parent that the user wants the row to have. */
  linkOf(row: Row<Fields>): Link | undefined {
    const link = this.#meanings.get(row)?.at(-1)?.[1];
    return link && resolved(link);
  }

  /** The parent that an id meant when the row last had it. */
  linkMeantBy(row: Row<Fields>, id: unknown): Link | undefined {
    return id == null
      ? undefined
      : (this.#linksMeantBy(row, id).at(-1) ?? this.links.forServersId(id));
  }

  /** The parent that the server has the row under. */
  serversLinkOf({ row, draft }: TrackedRow): Link | undefined {
    return this.linkMeantBy(row, draft.server === 'present' ? draft.base[this.field] : null);
  }

  /** The rows that the server has under a parent, as far as they are loaded. */
  onServerUnder(link: Link): TrackedRow[] {
    const { ledger } = this.list;
    const listed = Array.from(link.rows.keys(), (row) => ledger.track(row, row.value));
    return [...new Set([...listed, ...link.unsaved])].filter(
      (one) => this.serversLinkOf(one) === link,
    );
  }

  applied({ row, draft }: TrackedRow, { type }: DraftEvent, before: Draft): void {
    const id = draft.wanted[this.field];
    if (id === before.wanted[this.field] || id === this.linkOf(row)?.id) return;
    if (type !== 'edited' && type !== 'added') return this.#tieByServer(row, id);
    if (id == null) return this.#tie(row, id, undefined);
    const { isReplaying } = this.list.tracker;
    this.#tie(row, id, isReplaying ? this.#linkInHistory(row, id) : this.links.forUsersId(id));
    this.#correct(row);
  }

  edited(edit: ListEdit<Fields>): void {
    const write = currentWrite();
    // Without a write, a transaction is aborting, and `transactional.ts` restores the links.
    if (!write) return;
    const { ledger, tracker } = this.list;
    if ('row' in edit) {
      // `applied` handles a tracked row, whose draft may differ from the screen.
      const { row, after } = edit;
      return ledger.byId.has(row.key) ? undefined : this.#tieByServer(row, after[this.field]);
    }
    const { left, came } = rowsMovedBy(edit);
    for (const row of left) this.#setListed(row, false);
    for (const row of came) this.#came(row, write.undoable || tracker.isReplaying);
  }

  /**
   * Updates `unsaved` in the links of the row's parents. Returns the links that have the row, or had it.
   */
  changed(tracked: TrackedRow): Link[] {
    const before = (this.#linksOfUnsaved.get(tracked) ?? []).map(resolved);
    const now = isUnsaved(tracked.draft) ? this.#possibleLinksOf(tracked) : [];
    for (const link of before) if (!now.includes(link)) link.unsaved.delete(tracked);
    for (const link of now) link.unsaved.add(tracked);
    put(this.#linksOfUnsaved, tracked, now.length ? now : undefined);
    return [...before, ...now];
  }

  /** Gives a parent's new id to its rows. It visits no other row of the list. */
  followParent(link: Link): void {
    const rows = [...link.rows.keys(), ...Array.from(link.unsaved, ({ row }) => row)];
    for (const row of new Set(rows)) this.#correct(row);
  }

  /** The parents that the server has the row under, may have it under, or is to have it under. */
  #possibleLinksOf(tracked: TrackedRow): Link[] {
    const { row, draft } = tracked;
    const named = openRequests(draft).map(({ sent }) => this.linkMeantBy(row, sent[this.field]));
    return [this.linkOf(row), this.serversLinkOf(tracked), ...named].filter((link) => !!link);
  }

  #came(row: Row<Fields>, isByUser: boolean): void {
    const id = row.value[this.field];
    if (this.#meanings.has(row)) this.#setListed(row, true);
    else if (isByUser && id != null) this.#tie(row, id, this.links.forUsersId(id));
    else this.#tieByServer(row, id);
    this.#correct(row);
  }

  #tieByServer(row: Row<Fields>, id: unknown): void {
    if (id === this.linkOf(row)?.id) return;
    const link = id == null ? undefined : this.links.forServersId(id);
    this.#tie(row, id, link);
    if (link) this.onArrival?.(link);
  }

  #tie(row: Row<Fields>, id: unknown, link: Link | undefined): void {
    this.#setListed(row, false);
    const others = this.#meanings.get(row)?.filter((one) => one[0] !== id || one[1] !== link);
    put(this.#meanings, row, [...(others ?? []), [id, link]]);
    this.#setListed(row, this.list.ledger.rows.has(row));
  }

  #setListed(row: Row<Fields>, isListed: boolean): void {
    const link = this.linkOf(row);
    if (link) put(link.rows, row, isListed || undefined);
  }

  #linksMeantBy(row: Row<Fields>, id: unknown): Link[] {
    const meanings = this.#meanings.get(row) ?? [];
    return meanings.filter((one) => one[0] === id).map(([, link]) => resolved(link!));
  }

  #linkInHistory(row: Row<Fields>, id: unknown): Link {
    const [link = this.links.forServersId(id), ...others] = new Set(this.#linksMeantBy(row, id));
    // The row has been under two parents with this id, and the edit does not say which it means.
    return others.length ? copyWith(newLink(id), { isLost: true }) : link;
  }

  /** Gives the field the parent's present id, once the open write has ended. That makes no undo step. */
  #correct(row: Row<Fields>): void {
    const { ledger, screen, runs } = this.list;
    const { field } = this;
    const isStale = (): boolean => {
      const [id, link] = this.#meanings.get(row)?.at(-1) ?? [];
      return !!link && id !== resolved(link).id;
    };
    if (!isStale()) return;
    afterWrite(() => {
      if (!isStale() || ledger.rowOf(row.key) !== row) return;
      const link = this.linkOf(row)!;
      const tracked = ledger.track(row, row.value);
      const { wanted, server } = tracked.draft;
      const patch = { [field]: link.id };
      const to = copyWith(wanted, patch);
      this.#tie(row, link.id, link);
      runs.replaceValue(tracked, field, wanted[field], link.id);
      ledger.apply(tracked, { type: 'edited', from: wanted, to, source: to });
      screen.setValue(row, copyWith(row.value, patch));
      // A query's load may list the parent's rows before this one has moved there.
      if (server === 'present') ledger.touch(tracked, { cameBy: 'undo' });
    });
  }
}
