import { Trigger } from '../change/trigger';
import { Row } from '../holders/list/row';
import { isUnsaved } from '../server/sync/draft/draft';
import { SyncedList } from '../server/sync/extension';
import { Notes, TrackedRow } from '../server/sync/ledger';
import { Fields } from '../values/objects';

export type Where = (row: Fields) => boolean;

interface Change {
  cameBy: Notes['cameBy'];
  /** The values that the server has had for the row since the user began to change it. */
  readonly bases: Set<Fields>;
  /** The serial of the latest load that had begun when the row was saved. */
  savedAt: number;
}

/** The rows that the user has changed, and that a query's latest load may not have known of. */
export class RecentChanges {
  readonly #byRow = new Map<Row<Fields>, Change>();
  /** The rows that the query has had under its present params. */
  #had = new WeakSet<Row<Fields>>();
  readonly #trigger = new Trigger();

  constructor(private readonly list: SyncedList) {
    for (const tracked of list.ledger.byId.values()) {
      const { draft } = tracked;
      const cameBy = ({ absent: 'add', deleted: 'undo', present: undefined } as const)[
        draft.server
      ];
      if (isUnsaved(draft)) this.follow(tracked, { isEdited: true, cameBy });
    }
  }

  follow({ row, draft }: TrackedRow, { isEdited, cameBy }: Notes): void {
    let change = this.#byRow.get(row);
    if (draft.intent === 'local' || (!isEdited && !cameBy && change?.savedAt !== Infinity)) return;
    this.#byRow.set(row, (change ??= { cameBy, bases: new Set(), savedAt: 0 }));
    change.cameBy ??= cameBy;
    if (draft.server === 'present') change.bases.add(draft.base);
    change.savedAt = isUnsaved(draft) ? Infinity : this.list.loads.latestSerial;
    this.#trigger.fire();
  }

  /**
   * The changed rows that the query shows after the server's, each with whether the load with this
   * serial began after its save. Tracked.
   */
  *rowsToShow(where: Where | undefined, serial: number): Iterable<[Row<Fields>, boolean]> {
    this.#trigger.track();
    for (const [row, { cameBy, bases, savedAt }] of this.#byRow) {
      const isNew = cameBy === 'add' || (cameBy === 'undo' && (!!where || this.#had.has(row)));
      // Otherwise it has matched all along, and the server has put it on another page.
      if (isNew || (where && ![...bases].every(where))) yield [row, savedAt < serial];
    }
  }

  /** The query has other params from now on. */
  forgetRowsHad(): void {
    this.#had = new WeakSet();
    this.#trigger.fire();
  }

  noteListed(row: Row<Fields>): void {
    this.#had.add(row);
  }

  /** A load of all pages has decided on the rows that were saved before it began. */
  dropSavedBefore(serial: number): void {
    for (const [row, { cameBy, savedAt }] of this.#byRow) {
      if (savedAt >= serial) continue;
      if (cameBy === 'add') this.#had.add(row);
      this.#byRow.delete(row);
    }
    this.#trigger.fire();
  }
}
