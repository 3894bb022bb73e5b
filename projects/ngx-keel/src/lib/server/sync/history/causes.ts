import { ListEdit, Row } from '../../../holders/list/row';
import { mergeRow } from '../../../values/three-way-merge';
import { Fields } from '../../../values/objects';
import { changedFields, pick, withPatch } from '../draft/fields';
import { TrackedRow } from '../ledger';
import { assign, push } from '../transactional';
import { UndoSteps } from './undo-steps';
import { UnsentValues } from './unsent-values';

/** An edit in the history that has led to an unconfirmed change of one row. */
interface Cause {
  readonly edit: ListEdit<Fields>;
  readonly row: Row<Fields>;
  /** The edit removed the row while no earlier removal was in flight or in doubt. */
  readonly startsRemoval: boolean;
  /** Rises with each cause of the list, from 1. */
  serial: number;
  /** The serial of the first cause that was coalesced into this one, or 0 if that cause is confirmed. */
  firstSerial: number;
}

interface RowCauses {
  all: Cause[];
  /** The row's latest request has sent the changes of the causes up to this serial. */
  sentUpTo: number;
  /** The server has confirmed or refused the causes up to this serial. */
  settledUpTo: number;
  /** The latest request was for only one field, so its causes stay unconfirmed for the other fields. */
  isPartial?: boolean;
}

/** Knows which edits in the history led to each row's unconfirmed change, and takes refused ones out. */
export class Causes {
  readonly #byKey = new Map<number, RowCauses>();
  #count = 0;

  constructor(
    private readonly steps: UndoSteps,
    private readonly unsent: UnsentValues,
  ) {}

  add(tracked: TrackedRow, edit: ListEdit<Fields>, startsRemoval: boolean): void {
    const serial = ++this.#count;
    const { row } = tracked;
    push(this.#of(tracked).all, { edit, row, startsRemoval, serial, firstSerial: serial });
  }

  /** Two edits of the row are being coalesced, and the later one stands for both from now on. */
  coalesce(tracked: TrackedRow, earlier: object, later: object): void {
    const { all } = this.#of(tracked);
    const indexOf = (edit: object): number => {
      let index = all.length - 1;
      while (index >= 0 && all[index].edit !== edit) index--;
      return index;
    };
    const [from, into] = [indexOf(earlier), all[indexOf(later)]];
    if (into) into.firstSerial = from < 0 ? 0 : all.splice(from, 1)[0].firstSerial;
  }

  /** The serial of the list's latest cause. */
  get latestSerial(): number {
    return this.#count;
  }

  /** A request leaves with the row's changes up to a serial. */
  markSent(tracked: TrackedRow, upTo = this.#count, isPartial = false): void {
    const causes = this.#of(tracked);
    causes.sentUpTo = upTo;
    causes.isPartial = isPartial;
  }

  /**
   * The server has confirmed or refused the latest request, so only the later edits are still
   * unconfirmed.
   */
  settle(tracked: TrackedRow): void {
    const causes = this.#of(tracked);
    if (causes.isPartial) return;
    const later = causes.all.filter(({ serial }) => serial > causes.sentUpTo);
    assign(causes, 'all', later);
    assign(causes, 'settledUpTo', causes.sentUpTo);
  }

  /** A created row has joined its copy, and takes over the copy's causes. */
  adopt(tracked: TrackedRow, copy: TrackedRow): void {
    for (const cause of this.#of(copy).all) push(this.#of(tracked).all, cause);
  }

  /** The row has nothing more to send. */
  clear({ draft }: TrackedRow): void {
    this.#byKey.delete(draft.key);
  }

  /** Undo and redo no longer add or remove the row. */
  forgetAdd(tracked: TrackedRow): void {
    this.#dropAddsAndRemovals(this.#of(tracked).all);
  }

  /** The latest removal leaves the history, together with the adds and removals of the row since. */
  forgetRemoval(tracked: TrackedRow): void {
    const { all } = this.#of(tracked);
    let first = all.length - 1;
    while (first > 0 && !all[first].startsRemoval) first--;
    this.#dropAddsAndRemovals(all.slice(first));
  }

  /**
   * Rewrites the history as if the change from `base` to `sent` had never been made. The edits that
   * the request sent no longer change those fields, and later edits start from the server's values.
   */
  forgetChange(tracked: TrackedRow, base: Fields, sent: Fields): void {
    const { all, sentUpTo, settledUpTo } = this.#of(tracked);
    const fields = changedFields(base, sent);
    const corrected = (serial: number, row: Fields): Fields => {
      // Coalescing may have moved an edit's start back to a confirmed value, which it has to keep.
      if (serial <= settledUpTo) return row;
      const wasSent = serial <= sentUpTo;
      return withPatch(row, pick(wasSent ? base : mergeRow(base, { from: sent, to: row }), fields));
    };
    for (const { edit, serial, firstSerial } of all) {
      if (!('row' in edit)) continue;
      const correctStart = (row: Fields): Fields => corrected(firstSerial, row);
      this.unsent.correct(edit, correctStart);
      const { before, after } = edit;
      let end = corrected(serial, after);
      // A confirmed start lacks the nested values that have been received since, and so must the end.
      if (firstSerial <= settledUpTo)
        end = mergeRow(before, { from: before, to: after, source: end });
      this.steps.history?.amend(edit, correctStart(before), end);
    }
    this.settle(tracked);
  }

  /** Takes the changes that are not part of a request in flight out of the history. */
  forgetUnsent(tracked: TrackedRow): void {
    const { all, sentUpTo, settledUpTo } = this.#of(tracked);
    const { inFlight, wanted } = tracked.draft;
    // A removal sends no field. Its response decides whether the row's adds and removals stay in
    // the history.
    const isRemoving = inFlight?.action === 'remove';
    const staysUpTo = inFlight && !isRemoving ? sentUpTo : settledUpTo;
    const unsent = all.filter(({ serial }) => serial > staysUpTo);
    if (!isRemoving) this.#dropAddsAndRemovals(unsent);
    for (const cause of unsent) {
      const { edit } = cause;
      if (!('row' in edit)) continue;
      const { before, after } = edit;
      // If the edit was coalesced with an edit that stays, it is cut back to the end of that edit.
      const end =
        cause.firstSerial > staysUpTo
          ? before
          : mergeRow(after, { from: before, to: after, source: wanted });
      this.steps.history?.amend(edit, before, end);
      if (end !== before) assign(cause, 'serial', staysUpTo);
    }
  }

  #dropAddsAndRemovals(causes: readonly Cause[]): void {
    for (const { edit, row } of causes) if (!('row' in edit)) this.steps.dropFromEdit(edit, row);
  }

  #of({ draft: { key } }: TrackedRow): RowCauses {
    if (!this.#byKey.has(key)) this.#byKey.set(key, { all: [], sentUpTo: 0, settledUpTo: 0 });
    return this.#byKey.get(key)!;
  }
}
