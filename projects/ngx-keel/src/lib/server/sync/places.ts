import { OrderEdit, Row } from '../../holders/list/row';
import { Rows } from '../../holders/list/rows';
import { Fields } from '../../values/objects';
import { TrackedRow } from './ledger';
import { put } from './transactional';

/**
 * Why a tracked row is out of the list.
 * - `removed`: the user removed it. If the server refuses that, it goes back to its place.
 * - `hidden`: a write with `history: false` took it out, and may put it back.
 * - `unlisted`: the latest load did not have it, perhaps because that load was of another page.
 */
type Absence = 'removed' | 'hidden' | 'unlisted';

/** The place that a row has left. */
interface Vacancy {
  readonly row: Row<Fields>;
  /** The row that stood before `row`, which may have left too. */
  readonly previous: Row<Fields> | undefined;
}

/** Knows why tracked rows are out of the list, and where a removed row goes back. */
export class Places {
  readonly #rows: Rows<Fields>;
  readonly #absences = new Map<TrackedRow, Absence>();
  /** The unsaved rows for which `keep` has kept a change. No load takes them out. */
  readonly #pinned = new Set<TrackedRow>();
  readonly #vacancies = new Map<Row<Fields>, Vacancy>();
  /** For a row of the list, the nearest vacancy in the gap before it. */
  readonly #vacancyBefore = new Map<Row<Fields>, Vacancy>();

  constructor(rows: Rows<Fields>) {
    this.#rows = rows;
  }

  absenceOf(tracked: TrackedRow): Absence | undefined {
    return this.#absences.get(tracked);
  }

  setAbsence(tracked: TrackedRow, absence: Absence | undefined): void {
    put(this.#absences, tracked, absence);
  }

  isPinned(tracked: TrackedRow): boolean {
    return this.#pinned.has(tracked);
  }

  pin(tracked: TrackedRow): void {
    this.#pinned.add(tracked);
  }

  unpin(tracked: TrackedRow): void {
    this.#pinned.delete(tracked);
  }

  /** The row is no longer tracked. */
  forget(tracked: TrackedRow): void {
    this.#absences.delete(tracked);
    if (this.#absences.size || !this.#vacancies.size) return;
    this.#vacancies.clear();
    this.#vacancyBefore.clear();
  }

  /**
   * Updates the vacancies after an edit, so that removed rows find their places in whatever order
   * they return.
   */
  follow({ taken, put: arrived }: OrderEdit<Fields>, moved: ReadonlySet<Row<Fields>>): void {
    if (!this.#absences.size) return;
    for (const { rows, previous, next } of taken) {
      let last: Vacancy | undefined;
      // The vacancies after a moved row go with that row, so they no longer belong to this gap.
      let isAfterMoved = false;
      for (const row of rows) {
        const vacancy = this.#takeVacancyBefore(row);
        if (vacancy && !isAfterMoved) last = vacancy;
        isAfterMoved = moved.has(row);
        if (isAfterMoved) continue;
        last = { row, previous: last?.row ?? previous };
        put(this.#vacancies, row, last);
      }
      if (!next) continue;
      const vacancy = this.#takeVacancyBefore(next);
      put(this.#vacancyBefore, next, vacancy && !isAfterMoved ? vacancy : last);
    }
    for (const { rows, next } of arrived) {
      // A new row counts as standing after the vacancies of its gap.
      if (next && rows[0] && !this.#vacancies.has(rows[0])) {
        put(this.#vacancyBefore, rows[0], this.#takeVacancyBefore(next));
      }
      for (const row of rows) {
        const previous = this.#vacancies.get(row)?.previous;
        put(this.#vacancies, row, undefined);
        if (previous) put(this.#vacancyBefore, row, this.#vacancies.get(previous));
      }
    }
  }

  /** Where a row that has left goes back: after the nearest row before it that the list still has. */
  positionFor(row: Row<Fields>): number {
    let previous = this.#vacancies.get(row)?.previous;
    // Rows that were moved and removed again could form a cycle.
    for (let hops = this.#vacancies.size; previous && hops--;) {
      if (this.#rows.has(previous)) return this.#rows.order.positionOf(previous) + 1;
      previous = this.#vacancies.get(previous)?.previous;
    }
    return 0;
  }

  #takeVacancyBefore(row: Row<Fields>): Vacancy | undefined {
    const vacancy = this.#vacancyBefore.get(row);
    put(this.#vacancyBefore, row, undefined);
    // The vacancy's row may have returned since.
    return vacancy && this.#vacancies.get(vacancy.row) === vacancy ? vacancy : undefined;
  }
}
