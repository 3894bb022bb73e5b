import { Row } from '../../../holders/list/row';
import { mergeRow } from '../../../values/three-way-merge';
import { Fields } from '../../../values/objects';
import { checkLoad, Push, removeRows, replaceRows, upsertRows } from '../../receive/received-rows';
import { isBeingDeleted, withUnsavedFields } from '../draft/draft';
import { goneError } from '../failures';
import { Arrivals } from '../ids/arrivals';
import { warnOfMixedIdTypes } from '../ids/mixed-id-types';
import { TemporaryIds } from '../ids/temporary-ids';
import { Ledger, TrackedRow } from '../ledger';
import { Places } from '../places';
import { Screen } from '../screen';
import { OpenLoad, OpenLoads, withNewerData } from './open-loads';

declare const ngDevMode: unknown;

/** Takes loads, pushes and responses into a synced list, underneath its unsaved changes. */
export class Inbox {
  constructor(
    private readonly ledger: Ledger,
    private readonly screen: Screen,
    private readonly places: Places,
    private readonly ids: TemporaryIds,
    private readonly arrivals: Arrivals,
    private readonly loads: OpenLoads,
  ) {}

  /** What `receive` does on this list. */
  receive(data: Fields[] | Push<Fields>): void {
    if (!Array.isArray(data))
      return this.#receivePush(this.ids.withoutCopies(data.upsert), data.remove);
    this.#replaceAll(this.ids.withoutCopies(data), new Set());
    this.loads.outdateAll();
  }

  /** Takes in the response of a load that has all rows of the list. */
  receiveLoad(load: OpenLoad, response: readonly Fields[]): void {
    const loaded = checkLoad(this.ledger.rows, response);
    if (load.isOutdated) return;
    const { idField } = this.ledger;
    const staying = new Set(load.staying.keys());
    if (staying.size) for (const row of loaded) staying.delete(row[idField]);
    this.#replaceAll(withNewerData(load, loaded, idField), staying);
  }

  /** Takes in the response of a query, which has only some rows. It takes no row out. */
  receivePart(load: OpenLoad, loaded: Fields[]): void {
    if (load.isOutdated) return;
    const { rows, idField } = this.ledger;
    const fresh = withNewerData(load, loaded, idField);
    this.#takeIn(fresh, false, () => upsertRows(rows, fresh, this.#overlay));
    for (const row of fresh) this.loads.learn(row[idField], row, false, load);
  }

  /** Takes in the row in the response to a create or an update. A row that has left the list stays out. */
  receiveResponse(tracked: TrackedRow, response: Fields): void {
    const { rows } = this.ledger;
    this.#updateDraft(tracked, response, false);
    this.loads.learn(tracked.draft.id, response, false);
    if (rows.has(tracked.row)) this.screen.write(() => upsertRows(rows, [response], this.#overlay));
  }

  /** `staying` has the ids of rows that stay although `received` lacks them. */
  #replaceAll(received: Fields[], staying: ReadonlySet<unknown>): void {
    const { rows, byId } = this.ledger;
    this.#takeIn(received, true, (updated) => {
      const placed = new Map<Row<Fields>, boolean>();
      for (const id of staying) for (const row of rows.index.all(id)) placed.set(row, true);
      for (const tracked of byId.values()) {
        const { server, intent, inFlight, id } = tracked.draft;
        const isUnknownToLoad = server !== 'present' || inFlight?.action === 'create';
        if (intent === 'save' && (isUnknownToLoad || isBeingDeleted(tracked.draft))) {
          placed.set(tracked.row, true);
        }
        if (updated.has(tracked) || staying.has(id)) continue;
        if (this.places.isPinned(tracked)) placed.set(tracked.row, true);
        else if (!isUnknownToLoad || intent === 'local')
          this.places.setAbsence(tracked, 'unlisted');
        this.ledger.touch(tracked);
      }
      replaceRows(rows, received, { placed, overlay: this.#overlay });
    });
  }

  #receivePush(upsert: Fields[], remove: readonly unknown[]): void {
    const { rows, byId, idField } = this.ledger;
    this.#takeIn(upsert, false, () => {
      upsertRows(rows, upsert, this.#overlay);
      const untracked = remove.filter((id) => !byId.has(id));
      const shown = remove.flatMap((id) => rows.index.all(id));
      for (const id of remove) {
        const tracked = byId.get(id);
        if (tracked) this.ledger.apply(tracked, { type: 'removalPushed', error: goneError(id) });
      }
      removeRows(rows, untracked);
      for (const row of shown) if (!rows.has(row)) this.arrivals.noteDeletion(row);
    });
    for (const patch of upsert) this.loads.learn(patch[idField], patch, true);
    for (const id of remove) {
      this.loads.learn(id, null, false);
      for (const extension of this.ledger.extensions) extension.removalPushed?.(id);
    }
  }

  /** Applies the received rows to their drafts, and then lets `show` bring those rows into the list. */
  #takeIn(received: Fields[], areWhole: boolean, show: (updated: Set<TrackedRow>) => void): void {
    const { rows, byId, idField } = this.ledger;
    if (typeof ngDevMode === 'undefined' || ngDevMode) warnOfMixedIdTypes(rows, received);
    const updated = new Set<TrackedRow>();
    const newIds: unknown[] = [];
    this.screen.write(() => {
      for (const row of byId.size ? received : []) {
        const id = row[idField];
        this.ids.vacate(id);
        const tracked = byId.get(id);
        if (tracked) this.#updateDraft(tracked, row, areWhole, updated);
        else if (this.arrivals.isWatching && !rows.index.first(id)) newIds.push(id);
      }
      show(updated);
    });
    for (const id of newIds) for (const row of rows.index.all(id)) this.arrivals.noteArrival(row);
  }

  #updateDraft(
    tracked: TrackedRow,
    row: Fields,
    isWhole: boolean,
    updated?: Set<TrackedRow>,
  ): void {
    const { wanted } = tracked.draft;
    this.ledger.apply(tracked, { type: 'received', row, isWhole });
    if (this.ledger.rows.has(tracked.row)) return void updated?.add(tracked);
    this.screen.setValue(
      tracked.row,
      mergeRow(tracked.row.value, { from: wanted, to: tracked.draft.wanted }),
    );
    if (updated?.add(tracked) && tracked.draft.intent === 'remove') {
      this.places.setAbsence(tracked, 'removed');
    }
  }

  /** The values to show for received rows: with the user's fields, without the rows they removed. */
  readonly #overlay = (received: readonly Fields[]): readonly Fields[] => {
    const { rows, byId, idField } = this.ledger;
    if (!byId.size) return received;
    return received.flatMap<Fields>((row) => {
      const tracked = byId.get(row[idField]);
      if (!tracked) return row;
      const { draft } = tracked;
      if (draft.intent === 'remove') return [];
      // A row that returns to the list comes whole from its draft: a push may be only a part.
      return rows.has(tracked.row) ? withUnsavedFields(draft, row) : draft.wanted;
    });
  };
}
