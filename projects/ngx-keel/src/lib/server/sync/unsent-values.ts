import { Row, RowEdit } from '../../holders/list/row';
import { Fields } from '../../values/objects';
import { equal } from '../../values/equal';
import { changedFields, withPatch } from './fields';

/**
 * The values that writes with `history: false` have shown in place of those for the server. Undoing
 * a later edit shows such a value again, and must not send it.
 */
export class UnsentValues {
  readonly #byRow = new WeakMap<Row<Fields>, Map<string, { shown: unknown; wanted: unknown }>>();

  note({ row, before, after }: RowEdit<Fields>, wanted: Fields): void {
    const values = this.#byRow.get(row) ?? new Map();
    this.#byRow.set(row, values);
    for (const field of changedFields(before, after)) {
      values.set(field, { shown: after[field], wanted: wanted[field] });
    }
  }

  /** The row as the edit leaves it, with the server's values for those that were only shown. */
  hideIn({ row, after }: RowEdit<Fields>): Fields {
    let result = after;
    for (const [field, { shown, wanted }] of this.#byRow.get(row) ?? []) {
      if (equal(shown, after[field])) result = withPatch(result, { [field]: wanted });
    }
    return result;
  }
}
