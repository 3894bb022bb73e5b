import { OrderEdit, Row } from '../../holders/list/row';
import { Rows } from '../../holders/list/rows';
import { Fields } from '../../values/objects';
import { TrackedRow } from './ledger';
import { put } from './transactional';

/**
 * Why a tracked row is out of the list.
 * - `removed`: the user removed it. If the server refuses that, it goes back to its place.
 * - `hidden`: a write with `history: false` took it out, and may put it back.
 * - `unlisted`: the latest load did not have it, perhaps because that was of another page.
 */
type Absence = 'removed' | 'hidden' | 'unlisted';

/** Knows why tracked rows are out of the list, and where a removed row goes back. */
export class Places {
  readonly #rows: Rows<Fields>;
  readonly #absences = new Map<TrackedRow, Absence>();
  /** For a row that has left, the row before it, which may have left too, or `null` at the start. */
  readonly #previous = new Map<Row<Fields>, Row<Fields> | null>();
  /** For a row of the list, the nearest row that has left from the gap before it. */
  readonly #leftBefore = new Map<Row<Fields>, Row<Fields>>();

  constructor(rows: Rows<Fields>) {
    this.#rows = rows;
  }

  absenceOf(tracked: TrackedRow): Absence | undefined {
    return this.#absences.get(tracked);
  }

  setAbsence(tracked: TrackedRow, absence: Absence | undefined): void {
    put(this.#absences, tracked, absence);
  }

  /** The row is no longer tracked. */
  forget(tracked: TrackedRow): void {
    this.#absences.delete(tracked);
    if (this.#absences.size || !this.#previous.size) return;
    this.#previous.clear();
    this.#leftBefore.clear();
  }

  /** Keeps the rows that have left in order, so that they can go back in any sequence. */
  follow({ taken, put: arrived }: OrderEdit<Fields>, moved: ReadonlySet<Row<Fields>>): void {
    if (!this.#absences.size) return;
    for (const { rows, previous, next } of taken) {
      let last = previous;
      for (const row of rows) {
        const before = this.#leftBefore.get(row) ?? last;
        put(this.#leftBefore, row, undefined);
        last = moved.has(row) ? before : row;
        if (last === row) put(this.#previous, row, before ?? null);
      }
      if (next && last !== previous && !this.#leftBefore.has(next)) {
        put(this.#leftBefore, next, last);
      }
    }
    for (const { rows, next } of arrived) {
      // Unless a row returns, it now stands between `next` and the rows that have left that gap.
      const isGapKept = this.#previous.has(rows[0]);
      for (const row of rows) {
        const before = this.#previous.get(row);
        put(this.#previous, row, undefined);
        put(this.#leftBefore, row, before && !this.#rows.has(before) ? before : undefined);
      }
      const before = next && this.#leftBefore.get(next);
      if (before && (!isGapKept || this.#rows.has(before))) put(this.#leftBefore, next, undefined);
    }
  }

  /** Where a row that has left goes back: after the nearest row before it that the list still has. */
  positionFor(row: Row<Fields>): number {
    let previous = this.#previous.get(row);
    // Rows that were moved and removed again could form a cycle.
    for (let steps = this.#previous.size; previous && steps--;) {
      if (this.#rows.has(previous)) return this.#rows.order.positionOf(previous) + 1;
      previous = this.#previous.get(previous);
    }
    return 0;
  }
}
