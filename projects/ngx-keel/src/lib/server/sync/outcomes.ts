import { warnOnce } from '../../change/warn-once';
import { Row } from '../../holders/list/row';
import { carryRow } from '../../values/carry';
import { Fields, isObject, merge } from '../../values/objects';
import { Draft, Request } from './draft';
import { changedFields, pick, withPatch } from './fields';
import { Inbox } from './inbox';
import { Ledger } from './ledger';
import { Steps } from './steps';

declare const ngDevMode: unknown;

/** What a confirmed or a refused request does to its draft and to the list. */
export class Outcomes {
  readonly #ledger: Ledger;
  readonly #inbox: Inbox;
  readonly #steps: Steps;

  constructor(ledger: Ledger, inbox: Inbox, steps: Steps) {
    this.#ledger = ledger;
    this.#inbox = inbox;
    this.#steps = steps;
  }

  /** The id that an answer carries, if any. */
  idIn(answer: unknown): unknown {
    const id = isObject(answer) ? answer[this.#ledger.idField] : undefined;
    return id === '' || id === null || isObject(id) ? undefined : id;
  }

  confirm(draft: Draft, request: Request, answer: unknown): void {
    const { action } = request;
    const { causes } = draft;
    // An update has also carried the fields of the doubtful ones before it.
    const changes = action === 'update' ? [request, ...draft.doubts] : [request];
    draft.causes = causes.slice(request.causeCount);
    if (action !== 'create') draft.doubts = [];
    if (action === 'remove') {
      draft.stored = undefined;
      draft.wasDeleted = true;
      return this.#inbox.noteNews(draft.id, null);
    }

    const id = draft.hasTemporaryId ? this.idIn(answer) : draft.id;
    const sent = merge(request.sent, { [this.#ledger.idField]: id });
    const isRow = this.idIn(answer) === id;
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      if (action === 'create' && !isRow && this.idIn(answer) !== undefined) {
        warnOnce(
          this,
          'id',
          'a create was answered with another id. If the server assigns ids, leave clientIds out.',
        );
      }
    }
    const saved = merge(
      pick(
        sent,
        changes.flatMap((change) => changedFields(change.base, change.sent)),
      ),
      isRow ? (answer as Fields) : {},
    );
    if (id !== draft.id) {
      const arrived = this.#inbox.arrivals.get(request)?.get(id);
      if (arrived && (arrived.key !== id || this.#ledger.drafts.get(id)?.hasTemporaryId)) {
        // A push brought this row, the user deleted it, and undo is making another in its place.
        draft.markGone();
        return this.#drop(draft.row);
      }
      const displaced = this.#displace(id, arrived);
      this.#ledger.assignId(draft, id);
      if (displaced && arrived) return this.#join(draft, displaced, sent, saved);
      // Either the server uses a deleted row's id again, or it has answered with a row that it had
      // already. Since that may be so, undo must not delete it.
      if (displaced?.wasShown) this.#steps.dropComingAndGoing(draft.row, causes);
    }
    const stored = changes.reduce(
      (row, change) => carryRow(row, change.base, change === request ? sent : change.sent, sent),
      draft.stored ?? {},
    );
    if (action === 'create') draft.markCreated(stored);
    else draft.stored = stored;
    // After `stop`, newer edits are not known, and the answer could not go underneath them.
    if (isRow && !this.#ledger.isStopped) this.#inbox.receiveAnswer(draft, answer as Fields);
    this.#inbox.noteNews(id, saved, action === 'create');
  }

  /** What the request carried goes back. Later edits stay. */
  refuse(draft: Draft, request: Request): void {
    const ledger = this.#ledger;
    const { row, wanted, stored } = draft;
    draft.doubts = [];
    if (request.action === 'remove') {
      this.#steps.dropComingAndGoing(row, draft.causes.slice(0, request.causeCount));
      if (draft.isRemoved && !draft.isLeftOut && !ledger.rows.index.first(row.key)) {
        ledger.write(() => ledger.rows.insert(draft.findPlace!(), [row]));
      }
      draft.isRemoved = false;
      // Its causes stay: the edits from before the removal are still to be sent.
      return;
    }
    if (stored) {
      // Of a refused create, a load or a push may have shown that the row exists all the same.
      const base = request.action === 'create' ? stored : request.base;
      this.#steps.refuseFields(draft, merge(request, { base }));
      const laterEditsOnly = carryRow(stored, request.sent, wanted);
      draft.wanted = withPatch(wanted, pick(laterEditsOnly, changedFields(base, request.sent)));
      ledger.setRow(row, carryRow(row.value, wanted, draft.wanted));
    } else {
      draft.isRemoved = true;
      this.#drop(row);
    }
    draft.causes = draft.causes.slice(request.causeCount);
  }

  #drop(row: Row<Fields>): void {
    this.#ledger.takeOut(row);
    this.#steps.dropRow(row);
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
