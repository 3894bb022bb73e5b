import { Author } from '../../../change/edits';
import { KeelError } from '../../../change/errors';
import { report } from '../../../change/notifications';
import { warnOnce } from '../../../change/warn-once';
import { Fields, isObject } from '../../../values/objects';
import { SyncOptions } from '../api';
import { hasTemporaryId } from '../draft/draft';
import { DraftEvent } from '../draft/events';
import { Failure, isServerError, kindOfFailure } from '../failures';
import { NewIds } from '../ids/new-ids';
import { Inbox } from '../inbox/inbox';
import { Ledger, TrackedRow } from '../ledger';
import { Reporter } from '../reporter';
import { Screen } from '../screen';
import { Runs } from './runs';
import { Scheduler } from './scheduler';

declare const ngDevMode: unknown;

/** Turns the response to a row's request, or its failure, into an event of the row's draft. */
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
    this.#commit('server', () => {
      this.scheduler.endBackoff(tracked);
      if (needsId && id !== draft.id && !this.newIds.assign(tracked, id, response as Fields))
        return;
      ledger.apply(tracked, { type: 'confirmed' });
      // After `stop`, edits are not tracked, so the response's values could overwrite newer ones.
      if (action !== 'remove' && id === tracked.draft.id && !ledger.isStopped) {
        this.inbox.receiveResponse(tracked, response as Fields);
      }
    });
  }

  failed(tracked: TrackedRow, failure: Failure): void {
    const kind = kindOfFailure(failure);
    const { action, isEchoed, since } = tracked.draft.inFlight!;
    // A removal has done its job if the row is gone. A removal in doubt may still arrive, so it is retried.
    const isGone = kind === 'missing' || (isEchoed && kind !== 'doubtful');
    if (action === 'remove' && isGone) return this.succeeded(tracked, undefined);
    if (kind === 'missing' || kind === 'refused' || this.ledger.isStopped) {
      return this.refuse(tracked, failure);
    }
    this.#commit(since === 'discarded' ? 'discard' : 'server', () => {
      this.ledger.apply(tracked, { type: kind === 'doubtful' ? 'doubted' : 'deferred' });
      this.scheduler.backOff(tracked, failure);
    });
  }

  /**
   * Rolls back or keeps the change in flight. A relation, or `stop`, may refuse a request before it leaves.
   */
  refuse(tracked: TrackedRow, failure: Failure, mayKeep = true): void {
    const { ledger } = this;
    const { error } = failure;
    const { inFlight } = tracked.draft;
    const isDiscarded = inFlight!.since === 'discarded';
    const isKept = mayKeep && !isDiscarded && !ledger.isStopped && this.#keeps(tracked, failure);
    // The application's `keep` may have flushed the store.
    if (tracked.draft.inFlight?.serial !== inFlight!.serial) return;
    const isFinal = kindOfFailure(failure) === 'missing' || ledger.isStopped;
    const event: DraftEvent = isKept
      ? { type: 'kept', error, mayHaveArrived: isServerError(failure) }
      : { type: 'refused', error, isFinal };
    // A form's warning about a rollback names `keep`, so it is for the lists without that option.
    this.#commit(isDiscarded ? 'discard' : this.keep ? 'server' : 'rollback', () => {
      ledger.apply(tracked, event);
      this.scheduler.endBackoff(tracked, failure);
      // This refusal is not reported, but a waiting run was to follow the change that is rolled back.
      if (isDiscarded) this.runs.notify(tracked, tracked, failure);
    });
  }

  #keeps({ draft, row }: TrackedRow, failure: Failure): boolean {
    const { keep } = this;
    const { action } = draft.inFlight!;
    // Of a removal that the user has undone, nothing is left to keep.
    if (!keep || (action === 'remove' && draft.intent === 'save')) return false;
    if (keep === true) {
      return action === 'create' || (action === 'update' && kindOfFailure(failure) !== 'missing');
    }
    try {
      return keep({ action, row: row.value, error: failure.error });
    } catch (error) {
      report(error);
      return true;
    }
  }

  /** The server has probably made the row, but the list has no id for it. */
  #createdWithoutId(tracked: TrackedRow): void {
    const error = new KeelError(
      'NO_ID',
      `A create was answered with no "${this.ledger.idField}". Answer with the row, or use clientIds.`,
    );
    const isGivenUp = this.ledger.isStopped || tracked.draft.inFlight!.since === 'discarded';
    if (isGivenUp) return this.refuse(tracked, { error });
    this.#commit('server', () => {
      this.ledger.apply(tracked, { type: 'doubted' });
      this.scheduler.stall(tracked, { error });
      this.ledger.touch(tracked, { refusal: { action: 'create', row: tracked.row.value, error } });
    });
  }

  /** Runs `work` as one change of the list, and reports a refusal before another request leaves. */
  #commit(author: Author, work: () => void): void {
    this.screen.writeAs(author, work);
    this.ledger.announce();
    this.reporter.deliver();
  }

  /** The id that a response contains, if any. */
  #idIn(response: unknown): unknown {
    const id = isObject(response) ? response[this.ledger.idField] : undefined;
    return id === '' || id === null || isObject(id) ? undefined : id;
  }
}
