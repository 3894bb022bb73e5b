import { keepIfSame } from './fields';
import { reorder } from './reorder';
import { RowMatcher } from './row-matcher';
import { Rows } from './rows';

/** One write of a whole array, made as the few edits that the array differs by. */
export class Replacement<T> {
  readonly #rows: Rows<T>;
  readonly #matcher: RowMatcher<T>;

  /** `isFixed`: the values are the same in a rerun, and not made from the list's own. */
  constructor(rows: Rows<T>, isFixed: boolean) {
    this.#rows = rows;
    this.#matcher = new RowMatcher(rows, isFixed);
  }

  /** It is called again if an earlier optimistic change is rejected. */
  apply(values: readonly T[]): void {
    const present = this.#rows.order.rows;
    const wanted = this.#matcher.rowsFor(values, present);
    if (wanted !== present) reorder(this.#rows, present, wanted);
    wanted.forEach((row, i) => {
      if (!Object.is(row.value, values[i]))
        this.#rows.setValue(row, keepIfSame(row.value, values[i]));
    });
  }
}
