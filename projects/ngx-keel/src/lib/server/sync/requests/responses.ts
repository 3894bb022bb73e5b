import { Author } from '../../../change/edits';
import { KeelError } from '../../../change/errors';
import { warnOnce } from '../../../change/warn-once';
import { Fields, isObject } from '../../../values/objects';
import { hasTemporaryId } from '../draft/draft';
import { Failure, verdictOn } from '../failures';
import { NewIds } from '../ids/new-ids';
import { Inbox } from '../inbox/inbox';
import { Ledger, TrackedRow } from '../ledger';
import { Reporter } from '../reporter';
import { Screen } from '../screen';
import { Scheduler } from './scheduler';

declare const ngDevMode: unknown;

/** Judges how a row's request has ended, and tells its draft. */
export class Responses {
  constructor(
    private readonly ledger: Ledger,
    private readonly screen: Screen,
    private readonly inbox: Inbox,
    private readonly newIds: NewIds,
    private readonly scheduler: Scheduler,
    private readonly reporter: Reporter,
  ) {}

  succeeded(tracked: TrackedRow, response: unknown): void {
    const { ledger } = this;
    const { draft } = tracked;
    const { action } = draft.inFlight!;
    const id = this.#idIn(response);
    const needsId = hasTemporaryId(draft);
    if (needsId && id === undefined) return this.#createdWithoutId(tracked);
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      if (action === 'create' && !needsId && (id ?? draft.id) !== draft.id) {
        warnOnce(
          this,
          'id',
          'a create was answered with another id. If the server assigns ids, leave clientIds out.',
        );
      }
    }
    this.#settle('server', () => {
      this.scheduler.resetBackoff(tracked);
      if (needsId && id !== draft.id && !this.newIds.assign(tracked, id, response as Fields))
        return;
      ledger.apply(tracked, { type: 'confirmed' });
      // After `stop`, newer edits are not known, and the response could not go underneath them.
      if (action !== 'remove' && id === tracked.draft.id && !ledger.isStopped) {
        this.inbox.receiveResponse(tracked, response as Fields);
      }
    });
  }

  failed(tracked: TrackedRow, failure: Failure): void {
    const verdict = verdictOn(failure);
    const { action, isEchoed } = tracked.draft.inFlight!;
    // A removal has done its job if the row is gone. One that may still arrive is completed first.
    const isGone = verdict === 'missing' || (isEchoed && verdict !== 'doubtful');
    if (action === 'remove' && isGone) return this.succeeded(tracked, undefined);
    if (verdict === 'missing' || verdict === 'refused' || this.ledger.isStopped) {
      return this.#refuse(tracked, failure, verdict === 'missing');
    }
    this.#settle('server', () => {
      this.ledger.apply(tracked, { type: verdict === 'doubtful' ? 'doubted' : 'deferred' });
      this.scheduler.backOff(tracked, failure);
    });
  }

  #refuse(tracked: TrackedRow, { error }: Failure, isRowGone: boolean): void {
    const isFinal = isRowGone || this.ledger.isStopped;
    this.#settle('rollback', () => {
      this.scheduler.resetBackoff(tracked);
      this.ledger.apply(tracked, { type: 'refused', error, isFinal });
    });
  }

  /** The server has probably made the row, but the list cannot name it. */
  #createdWithoutId(tracked: TrackedRow): void {
    const error = new KeelError(
      'NO_ID',
      `A create was answered with no "${this.ledger.idField}". Answer with the row, or use clientIds.`,
    );
    if (this.ledger.isStopped) return this.#refuse(tracked, { error }, false);
    this.#settle('server', () => {
      this.ledger.apply(tracked, { type: 'doubted' });
      this.scheduler.stall(tracked, { error });
      this.ledger.touch(tracked, { refusal: { action: 'create', row: tracked.row.value, error } });
    });
  }

  /** Runs `work` as one change of the list, and reports a refusal before another request leaves. */
  #settle(author: Author, work: () => void): void {
    this.screen.writeAs(author, work);
    this.ledger.announce();
    this.reporter.deliver();
  }

  /** The id that a response carries, if any. */
  #idIn(response: unknown): unknown {
    const id = isObject(response) ? response[this.ledger.idField] : undefined;
    return id === '' || id === null || isObject(id) ? undefined : id;
  }
}
