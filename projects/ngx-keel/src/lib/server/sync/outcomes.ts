import { warnOnce } from '../../change/warn-once';
import { carryRow } from '../../values/carry';
import { Fields, isObject, merge } from '../../values/objects';
import { Cause, Draft, Request } from './draft';
import { changedFields, pick, withPatch } from './fields';
import { Inbox } from './inbox';
import { Ledger } from './ledger';
import { NewIds } from './new-ids';
import { Steps } from './steps';

declare const ngDevMode: unknown;

/** What a confirmed or a refused request does to its draft and to the list. */
export class Outcomes {
  readonly #ledger: Ledger;
  readonly #inbox: Inbox;
  readonly #steps: Steps;
  readonly #newIds: NewIds;

  constructor(ledger: Ledger, inbox: Inbox, steps: Steps) {
    this.#ledger = ledger;
    this.#inbox = inbox;
    this.#steps = steps;
    this.#newIds = new NewIds(ledger, steps);
  }

  /** The id that an answer carries, if any. */
  idIn(answer: unknown): unknown {
    const id = isObject(answer) ? answer[this.#ledger.idField] : undefined;
    return id === '' || id === null || isObject(id) ? undefined : id;
  }

  confirm(draft: Draft, request: Request, answer: unknown): void {
    const { causes, doubts } = draft;
    draft.causes = causes.slice(request.causeCount);
    if (request.action === 'create') return this.#created(draft, request, answer, causes);
    draft.doubts = [];
    // An update has also carried the fields of the doubtful ones before it.
    if (request.action === 'update') return this.#updated(draft, [request, ...doubts], answer);
    draft.stored = undefined;
    draft.wasDeleted = true;
    this.#inbox.noteNews(draft.id, null);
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
      ledger.takeOut(row);
      this.#steps.dropRow(row);
    }
    draft.causes = draft.causes.slice(request.causeCount);
  }

  #created(draft: Draft, request: Request, answer: unknown, causes: Cause[]): void {
    const id = draft.hasTemporaryId ? this.idIn(answer) : draft.id;
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      if ((this.idIn(answer) ?? id) !== id) {
        warnOnce(
          this,
          'id',
          'a create was answered with another id. If the server assigns ids, leave clientIds out.',
        );
      }
    }
    const sent = merge(request.sent, { [this.#ledger.idField]: id });
    if (id !== draft.id) {
      const arrived = this.#inbox.arrivals.get(request)?.get(id);
      const saved = merge(sent, answer as Fields);
      if (!this.#newIds.assign(draft, { id, sent, saved, causes, arrived })) return;
    }
    draft.markCreated(carryRow(draft.stored ?? {}, request.base, sent));
    this.#takeAnswer(draft, pick(sent, changedFields(request.base, sent)), answer, true);
  }

  #updated(draft: Draft, requests: Request[], answer: unknown): void {
    const { sent } = requests[0];
    for (const one of requests) draft.stored = carryRow(draft.stored!, one.base, one.sent, sent);
    const fields = requests.flatMap((one) => changedFields(one.base, one.sent));
    this.#takeAnswer(draft, pick(sent, fields), answer, false);
  }

  /** Shows the answer, if it is the row, and keeps an open load from taking back what was saved. */
  #takeAnswer(draft: Draft, saved: Fields, answer: unknown, isNew: boolean): void {
    const row = this.idIn(answer) === draft.id ? (answer as Fields) : undefined;
    // After `stop`, newer edits are not known, and the answer could not go underneath them.
    if (row && !this.#ledger.isStopped) this.#inbox.receiveAnswer(draft, row);
    this.#inbox.noteNews(draft.id, merge(saved, row ?? {}), isNew);
  }
}
