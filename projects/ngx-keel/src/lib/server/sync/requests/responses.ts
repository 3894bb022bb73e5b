import { Author } from '../../../change/edits';
import { KeelError } from '../../../change/errors';
import { report } from '../../../change/notifications';
import { warnOnce } from '../../../change/warn-once';
import { Fields, isObject } from '../../../values/objects';
import { SyncOptions } from '../api';
import { hasTemporaryId } from '../draft/draft';
import { DraftEvent } from '../draft/events';
import { Failure, isServerError, verdictOn } from '../failures';
import { NewIds } from '../ids/new-ids';
import { Inbox } from '../inbox/inbox';
import { Ledger, TrackedRow } from '../ledger';
import { Reporter } from '../reporter';
import { Screen } from '../screen';
import { Runs } from './runs';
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
    private readonly runs: Runs,
    private readonly reporter: Reporter,
    private readonly keep: SyncOptions<Fields>['keep'],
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
      this.scheduler.settle(tracked);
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
    const { action, isEchoed, since } = tracked.draft.inFlight!;
    // A removal has done its job if the row is gone. One that may still arrive is completed first.
    const isGone = verdict === 'missing' || (isEchoed && verdict !== 'doubtful');
    if (action === 'remove' && isGone) return this.succeeded(tracked, undefined);
    if (verdict === 'missing' || verdict === 'refused' || this.ledger.isStopped) {
      return this.refuse(tracked, failure);
    }
    this.#settle(since === 'discarded' ? 'discard' : 'server', () => {
      this.ledger.apply(tracked, { type: verdict === 'doubtful' ? 'doubted' : 'deferred' });
      this.scheduler.backOff(tracked, failure);
    });
  }

  /** The request in flight is refused. It may be one that has never left. */
  refuse(tracked: TrackedRow, failure: Failure, mayKeep = true): void {
    const { ledger } = this;
    const { error } = failure;
    const { inFlight } = tracked.draft;
    const isDiscarded = inFlight!.since === 'discarded';
    const isKept = mayKeep && !isDiscarded && !ledger.isStopped && this.#keeps(tracked, failure);
    // The application's `keep` may have flushed the store.
    if (tracked.draft.inFlight?.serial !== inFlight!.serial) return;
    const isFinal = verdictOn(failure) === 'missing' || ledger.isStopped;
    const event: DraftEvent = isKept
      ? { type: 'kept', error, mayHaveArrived: isServerError(failure) }
      : { type: 'refused', error, isFinal };
    // A form's warning about a rollback names `keep`, so it is for the lists without that option.
    this.#settle(isDiscarded ? 'discard' : this.keep ? 'server' : 'rollback', () => {
      ledger.apply(tracked, event);
      this.scheduler.settle(tracked, failure);
      // Nobody is told of this refusal, but a waiting run has counted on the rolled back values.
      if (isDiscarded) this.runs.notify(tracked, tracked, failure);
    });
  }

  #keeps({ draft, row }: TrackedRow, failure: Failure): boolean {
    const { keep } = this;
    const { action } = draft.inFlight!;
    // Of a removal that the user has undone, nothing is left to keep.
    if (!keep || (action === 'remove' && draft.intent === 'save')) return false;
    if (keep === true) {
      return action === 'create' || (action === 'update' && verdictOn(failure) !== 'missing');
    }
    try {
      return keep({ action, row: row.value, error: failure.error });
    } catch (error) {
      report(error);
      return true;
    }
  }

  /** The server has probably made the row, but the list cannot name it. */
  #createdWithoutId(tracked: TrackedRow): void {
    const error = new KeelError(
      'NO_ID',
      `A create was answered with no "${this.ledger.idField}". Answer with the row, or use clientIds.`,
    );
    const isGivenUp = this.ledger.isStopped || tracked.draft.inFlight!.since === 'discarded';
    if (isGivenUp) return this.refuse(tracked, { error });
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
