import { RowEdit } from '../../../holders/list/row';
import { mergeRow } from '../../../values/three-way-merge';
import { Fields } from '../../../values/objects';
import { changedFields } from '../draft/fields';

type Edit = RowEdit<Fields>;

/**
 * A write with `history: false` shows values that are not for the server. Undoing a later edit
 * shows them again, and has to send the values that the server was meant to have before that edit.
 */
export class UnsentValues {
  readonly #wantedBefore = new WeakMap<Edit, Fields>();

  /** The user has made an edit. Until then, the server was meant to have `wanted`. */
  note(edit: Edit, wanted: Fields): void {
    if (changedFields(edit.before, wanted).length) this.#wantedBefore.set(edit, wanted);
  }

  /** The row from which an undo of the edit takes the values to send. */
  wantedBefore(edit: Edit): Fields {
    return this.#wantedBefore.get(edit) ?? edit.before;
  }

  /** Two edits are being coalesced, so the later edit takes over the start of the earlier one. */
  coalesce(earlier: Edit, later: Edit): void {
    if (!this.#wantedBefore.has(earlier) && !this.#wantedBefore.has(later)) return;
    const { before, after } = earlier;
    const wanted = mergeRow(this.wantedBefore(later), {
      from: after,
      to: before,
      source: this.wantedBefore(earlier),
    });
    this.#wantedBefore.set(later, wanted);
  }

  /** A rollback is correcting `edit.before`. The values for the server need the same correction. */
  correct(edit: Edit, corrected: (row: Fields) => Fields): void {
    const wanted = this.#wantedBefore.get(edit);
    if (wanted) this.#wantedBefore.set(edit, corrected(wanted));
  }
}
