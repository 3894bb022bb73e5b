import { v4 as uuid } from 'uuid';
import { Row } from '../../../holders/list/row';
import { Fields, copyWith } from '../../../values/objects';
import { hasTemporaryId, isBeingDeleted, latestRequest } from '../draft/draft';
import { changedFields } from '../draft/fields';
import { Ledger, TrackedRow } from '../ledger';
import { Screen } from '../screen';
import { FormerIds } from './former-ids';

/** Keeps a row with a temporary id from being mistaken for a server's row with the same id. */
export class TemporaryIds {
  /** For a created row, its last value under the id that the list made up. */
  #lastValues = new WeakMap<Row<Fields>, Fields>();

  constructor(
    private readonly ledger: Ledger,
    private readonly screen: Screen,
    private readonly formerIds: FormerIds,
  ) {}

  /** Gives a row the server's id in place of its temporary one, which goes on working. */
  replace(tracked: TrackedRow, id: unknown): void {
    const { draft, row } = tracked;
    this.formerIds.add(draft.id, row, draft.server === 'absent');
    if (!cannotBeServerId(draft.id)) this.#lastValues.set(row, row.value);
    this.#changeId(tracked, id);
  }

  /**
   * The server has a row with this id. If a row of the list has it as a temporary id, that row gets a uuid.
   */
  vacate(id: unknown): void {
    const tracked = this.ledger.byId.get(id);
    if (!tracked) return;
    const { draft } = tracked;
    if (!draft.hasClientId && latestRequest(draft)?.isEchoed) {
      this.ledger.apply(tracked, { type: 'provenDeleted' });
    }
    if (hasTemporaryId(tracked.draft)) this.#changeId(tracked, uuid());
  }

  /** The server has given this id to a new row, so a removal of the row that had it has arrived. */
  vacateForNewRow(id: unknown): void {
    const tracked = this.ledger.byId.get(id);
    if (tracked && isBeingDeleted(tracked.draft))
      this.ledger.apply(tracked, { type: 'provenDeleted' });
    this.vacate(id);
  }

  /** Undo or redo is bringing rows back. While they were gone, other rows may have got their ids. */
  makeRoomFor(returning: readonly Row<Fields>[], leaving: ReadonlySet<Row<Fields>>): void {
    const { rows, byId, idField, clientIds } = this.ledger;
    const claimed = new Set<unknown>();
    // A row that the server still has keeps its id, so it goes first.
    const isLive = (row: Row<Fields>): boolean => byId.get(row.key)?.row === row;
    for (const row of [...returning.filter(isLive), ...returning.filter((one) => !isLive(one))]) {
      const retired = this.ledger.retiredOf(row);
      const tracked = byId.get(row.key);
      const other = rows.index.first(row.key) ?? tracked?.row ?? row;
      // Where the user has removed one row and added another with its id, each replaces the other.
      const replacesOther =
        (clientIds || retired?.draft.server !== 'deleted') &&
        (tracked?.draft.intent === 'remove' || leaving.has(other));
      if (claimed.has(row.key) || (other !== row && !replacesOther)) {
        if (retired) this.#changeId(retired, uuid());
        else this.screen.setValue(row, copyWith(row.value, { [idField]: uuid() }));
      }
      claimed.add(row.key);
    }
  }

  /**
   * The application may pass `receive` copies of the list's own rows, with temporary ids. Such a
   * copy gets the server's id. While there is none it is left out, since it tells nothing of the server.
   */
  withoutCopies(received: readonly Fields[]): Fields[] {
    const { byId, idField } = this.ledger;
    return received.flatMap<Fields>((row) => {
      const id = row[idField];
      const tracked = byId.get(id);
      if (tracked?.draft.server === 'absent' && hasTemporaryId(tracked.draft)) {
        // A generator that counts up makes ids that the server's rows have too.
        return /^\d+$/.test(`${id}`) && !hasValuesOf(tracked.row.value, row) ? row : [];
      }
      const created = this.formerIds.rowOfMadeUp(id);
      if (!created) return row;
      const lastValue = this.#lastValues.get(created);
      const isCopy = cannotBeServerId(id) || (lastValue && hasValuesOf(lastValue, row));
      return isCopy ? copyWith(row, { [idField]: created.key }) : row;
    });
  }

  clear(): void {
    this.formerIds.clear();
    this.#lastValues = new WeakMap();
  }

  #changeId(tracked: TrackedRow, id: unknown): void {
    this.ledger.apply(tracked, { type: 'idChanged', id, idField: this.ledger.idField });
  }
}

/** A server may use any id that the list has made up, but for a uuid or a negative number. */
function cannotBeServerId(madeUpId: unknown): boolean {
  return /^-\d+$|^[\da-f-]{36}$/.test(`${madeUpId}`);
}

function hasValuesOf(original: Fields, row: Fields): boolean {
  return !changedFields(original, row).some((field) => field in original);
}
