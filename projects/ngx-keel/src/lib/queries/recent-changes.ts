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
  /**
   * The serial of the latest load that had begun when the row was saved. `Infinity` while it is unsaved.
   */
  savedAt: number;
}

/** The rows that the user has changed, and that a query's latest load may not have known of. */
export class RecentChanges {
  readonly #byRow = new Map<Row<Fields>, Change>();
  /** The rows that the query has shown under its present params. */
  #everShown = new WeakSet<Row<Fields>>();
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
   * The changed rows that the query shows after the server's rows. Each comes with whether the
   * total of the load `serial` counts it, which is so if that load began after the row's save. It
   * reads a signal.
   */
  *rowsToShow(where: Where | undefined, serial: number): Iterable<[Row<Fields>, boolean]> {
    this.#trigger.track();
    for (const [row, { cameBy, bases, savedAt }] of this.#byRow) {
      const isNew =
        cameBy === 'add' || (cameBy === 'undo' && (!!where || this.#everShown.has(row)));
      // A row that has matched `where` all along is on this page already, or belongs on another.
      if (isNew || (where && ![...bases].every(where))) yield [row, savedAt < serial];
    }
  }

  /** The query has other params from now on. */
  forgetShown(): void {
    this.#everShown = new WeakSet();
    this.#trigger.fire();
  }

  noteListed(row: Row<Fields>): void {
    this.#everShown.add(row);
  }

  /**
   * Forgets the rows that were saved before the load `serial` began, since that load says where
   * they belong.
   */
  dropSavedBefore(serial: number): void {
    for (const [row, { cameBy, savedAt }] of this.#byRow) {
      if (savedAt >= serial) continue;
      if (cameBy === 'add') this.#everShown.add(row);
      this.#byRow.delete(row);
    }
    this.#trigger.fire();
  }
}
