import { Row } from '../../holders/list/row';
import { carryRow } from '../../values/carry';
import { Fields, merge } from '../../values/objects';
import { News, removeRows, replaceRows, Unconfirmed, upsertRows } from '../receive/received-rows';
import { Draft, Request } from './draft';
import { withPatch } from './fields';
import { Ledger } from './ledger';
import { Steps } from './steps';

/** What has become known since a load began, and is therefore newer than its answer. */
interface SinceLoad {
  /** For each row the newer fields, or `null` if it is gone. */
  readonly patches: Map<unknown, Fields | null>;
  /** Rows that were created or pushed, which stay even if the answer leaves them out. */
  readonly staying: Set<unknown>;
  /** All rows have been received anew. */
  isOutdated: boolean;
}

/** Takes loads and pushes into a synced list, underneath its drafts. */
export class Inbox {
  /** For each open create, the rows that have come since it left. One may be the row that it made. */
  readonly arrivals = new Map<Request, Map<unknown, Row<Fields>>>();
  readonly #ledger: Ledger;
  readonly #steps: Steps;
  #sinceLoad: SinceLoad | undefined;

  constructor(ledger: Ledger, steps: Steps) {
    this.#ledger = ledger;
    this.#steps = steps;
  }

  /** What `receive` does on this list. */
  readonly receive = (data: Fields[] | News<Fields>): void => {
    if (Array.isArray(data)) {
      this.#replace(this.#ledger.withoutTemporaryIds(data), []);
      if (this.#sinceLoad) this.#sinceLoad.isOutdated = true;
    } else {
      this.#merge(this.#ledger.withoutTemporaryIds(data.upsert), data.remove);
    }
  };

  beginLoad(): void {
    this.#sinceLoad = { patches: new Map(), staying: new Set(), isOutdated: false };
  }

  /** Ends the load, with its rows if it succeeded. */
  endLoad(loaded?: Fields[]): void {
    const since = this.#sinceLoad;
    this.#sinceLoad = undefined;
    if (!loaded || !since || since.isOutdated) return;
    const freshen = (row: Fields): Fields | [] => {
      const id = row[this.#ledger.idField];
      const patch = since.patches.get(id);
      since.staying.delete(id);
      return patch ? withPatch(row, patch) : patch === null ? [] : row;
    };
    this.#replace(since.patches.size ? loaded.flatMap<Fields>(freshen) : loaded, since.staying);
  }

  /** Takes in the row that a request was answered with. It brings back no row that has left. */
  receiveAnswer(draft: Draft, answer: Fields): void {
    const { rows } = this.#ledger;
    this.#learn([answer], false);
    if (rows.has(draft.row)) this.#ledger.write(() => upsertRows(rows, [answer], this.#cover));
  }

  /** Notes fields that the server has confirmed or sent, or with `null` that the row is gone. */
  noteNews(id: unknown, patch: Fields | null, stays = false): void {
    const since = this.#sinceLoad;
    since?.patches.set(id, patch && merge(since.patches.get(id) ?? {}, patch));
    if (stays) since?.staying.add(id);
  }

  #replace(received: Fields[], staying: Iterable<unknown>): void {
    const { rows, drafts } = this.#ledger;
    this.#write(received, () => {
      for (const draft of drafts.values()) {
        this.#ledger.willChange(draft);
        draft.isLeftOut = true;
        draft.isHidden = false;
      }
      this.#learn(received, true);
      const placed = new Map<Row<Fields>, boolean>();
      for (const id of staying) for (const row of rows.index.all(id)) placed.set(row, true);
      for (const draft of drafts.values()) {
        const isAdded = !draft.stored || draft.request?.action === 'create' || draft.isBeingDeleted;
        if (isAdded && !draft.localValue && !draft.isRemoved) placed.set(draft.row, true);
      }
      replaceRows(rows, received, { placed, cover: this.#cover });
    });
  }

  #merge(upsert: Fields[], remove: readonly unknown[]): void {
    const { rows, idField } = this.#ledger;
    this.#write(upsert, () => {
      this.#learn(upsert, false);
      upsertRows(rows, upsert, this.#cover);
      removeRows(
        rows,
        remove.filter((id) => this.#acceptRemoval(id)),
      );
    });
    for (const patch of upsert) this.noteNews(patch[idField], patch, true);
    for (const id of remove) this.noteNews(id, null);
  }

  /** Runs a write that brings these rows, and tells the open creates which of them are new. */
  #write(received: readonly Fields[], work: () => void): void {
    const { rows, drafts, idField } = this.#ledger;
    const isNew = (id: unknown): boolean => {
      const draft = drafts.get(id);
      return draft ? !draft.stored : !rows.index.first(id);
    };
    const newIds = this.arrivals.size ? received.map((row) => row[idField]).filter(isNew) : [];
    this.#ledger.write(work);
    for (const row of newIds.flatMap((id) => rows.index.all(id))) {
      for (const arrivals of this.arrivals.values()) arrivals.set(row.key, row);
    }
  }

  /** Tells the drafts what the server has: whole rows, or else some of their fields. */
  #learn(received: readonly Fields[], areWhole: boolean): void {
    const ledger = this.#ledger;
    if (!ledger.drafts.size) return;
    for (const row of received) {
      const draft = ledger.drafts.get(row[ledger.idField]);
      if (!draft) continue;
      ledger.willChange(draft);
      if (draft.hasTemporaryId) {
        ledger.vacateId(draft);
        continue;
      }
      // A push may be a late one about the row that was deleted, and no proof that it is back.
      if (!areWhole && draft.wasDeleted && !draft.stored) continue;
      draft.isLeftOut = false;
      // Nobody has asked the server to delete a row that was only local.
      if (draft.localValue) draft.isRemoved = false;
      // No create has left, so the user's add did not make this row, and its undo must not delete it.
      const isUntried = !draft.stored && !draft.request && !draft.doubts.length;
      if (isUntried && !draft.wasDeleted) this.#steps.dropComingAndGoing(draft.row, draft.causes);
      const { wanted, row: shown } = draft;
      draft.learn(areWhole ? row : withKnownFields(draft, row));
      if (!ledger.rows.has(shown))
        ledger.setRow(shown, carryRow(shown.value, wanted, draft.wanted));
    }
  }

  readonly #cover: Unconfirmed<Fields>['cover'] = (received) => {
    const { drafts, rows, idField } = this.#ledger;
    if (!drafts.size) return received;
    return received.flatMap<Fields>((row) => {
      const draft = drafts.get(row[idField]);
      if (!draft) return row;
      // A row that returns to the list comes whole from its draft: an upsert may be only a part.
      return draft.isRemoved ? [] : draft.cover(rows.has(draft.row) ? row : draft.wanted);
    });
  };

  /** The server says that a row is gone. Answers whether that means the row which the list has. */
  #acceptRemoval(id: unknown): boolean {
    const draft = this.#ledger.drafts.get(id);
    if (!draft) return true;
    if (draft.isBeingDeleted) (draft.request ?? draft.doubts.at(-1)!).isEchoed = true;
    // It is the echo of our own removal, which may since have been undone; or it means another row.
    const isReturning = draft.isBeingDeleted || (draft.wasDeleted && !draft.stored);
    if (isReturning || draft.hasTemporaryId) return false;
    this.#ledger.willChange(draft);
    draft.markGone();
    return true;
  }
}

function withKnownFields({ stored, localValue, wanted, doubts }: Draft, patch: Fields): Fields {
  return merge(stored ?? localValue ?? (doubts.length ? wanted : {}), patch);
}
