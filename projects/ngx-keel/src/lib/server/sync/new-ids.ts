import { Row } from '../../holders/list/row';
import { carryRow } from '../../values/carry';
import { Fields, merge } from '../../values/objects';
import { Cause, Draft } from './draft';
import { Ledger } from './ledger';
import { Steps } from './steps';

/** A create that the server has answered with an id of its own. */
export interface Creation {
  readonly id: unknown;
  /** The row that was asked for, with that id. */
  readonly sent: Fields;
  /** The same, with the fields of the answer. */
  readonly saved: Fields;
  readonly causes: readonly Cause[];
  /** The row with that id that a load or a push has brought since the create left, if any. */
  readonly arrived: Row<Fields> | undefined;
}

/** Gives created rows the server's ids, which other rows of the list may have by then. */
export class NewIds {
  readonly #ledger: Ledger;
  readonly #steps: Steps;

  constructor(ledger: Ledger, steps: Steps) {
    this.#ledger = ledger;
    this.#steps = steps;
  }

  /** Returns whether the answer is still the latest word on the row. */
  assign(draft: Draft, { id, sent, saved, causes, arrived }: Creation): boolean {
    if (arrived && (arrived.key !== id || this.#ledger.drafts.get(id)?.hasTemporaryId)) {
      // A push brought this row, the user deleted it, and undo is making another in its place.
      draft.markGone();
      this.#ledger.takeOut(draft.row);
      this.#steps.dropRow(draft.row);
      return false;
    }
    const displaced = this.#displace(id, arrived);
    this.#ledger.assignId(draft, id);
    if (displaced && arrived) {
      this.#join(draft, displaced, sent, saved);
      return false;
    }
    // Either the server uses a deleted row's id again, or it has answered with a row that it had
    // already. Since that may be so, undo must not delete it.
    if (displaced?.wasShown) this.#steps.dropComingAndGoing(draft.row, causes);
    return true;
  }

  /** Takes out the row that has an id which the server has just given to a new one. */
  #displace(id: unknown, arrived: Row<Fields> | undefined): Displaced | undefined {
    const ledger = this.#ledger;
    const rival = ledger.drafts.get(id);
    if (rival?.hasTemporaryId) ledger.vacateId(rival);
    const row = ledger.drafts.get(id)?.row ?? ledger.rows.index.first(id) ?? arrived;
    if (!row) return undefined;
    const other = ledger.draftOf(row, row.value);
    const displaced = Object.assign({ wasShown: ledger.rows.has(row) }, other);
    ledger.takeOut(row);
    other.markGone();
    ledger.retire(other);
    return displaced;
  }

  /**
   * A load or a push brought the new row before its create was answered, and the two become one.
   * That twin is no older than the answer, and the user may have gone on to change it.
   */
  #join(draft: Draft, twin: Displaced, sent: Fields, saved: Fields): void {
    const { row, wanted } = draft;
    draft.stored = twin.stored && merge(saved, twin.stored);
    draft.wanted = carryRow(merge(saved, twin.wanted), sent, wanted);
    draft.request = twin.request && Object.assign(twin.request, { causeCount: 0 });
    draft.doubts = twin.doubts;
    draft.isRemoved ||= twin.isRemoved;
    draft.findPlace ??= twin.findPlace;
    draft.waiters.push(...twin.waiters.splice(0));
    this.#ledger.setRow(row, carryRow(row.value, wanted, draft.wanted));
    // Undo may bring back only one of the two.
    if (!this.#ledger.rows.has(row)) this.#steps.dropRow(twin.row);
    else if (!twin.wasShown) this.#ledger.takeOut(row);
  }
}

/** What the draft of a displaced row held. */
interface Displaced extends Pick<
  Draft,
  'row' | 'stored' | 'wanted' | 'isRemoved' | 'request' | 'doubts' | 'findPlace' | 'waiters'
> {
  readonly wasShown: boolean;
}
