import { outsideTransaction } from '../../../change/journal';
import { LoadingEmitter } from '../../../loading/loading-emitter';
import { Fields } from '../../../values/objects';
import { Answer, answerOf, Backend } from '../../backend';
import { Draft, fieldsToSend, hasTemporaryId, nextAction } from '../draft/draft';
import { pick, withPatch } from '../draft/fields';
import { Verdict } from '../extension';
import { Failure } from '../failures';
import { Causes } from '../history/causes';
import { Arrivals } from '../ids/arrivals';
import { Ledger, TrackedRow } from '../ledger';
import { Responses } from './responses';
import { OnEnd, Runs } from './runs';
import { Scheduler } from './scheduler';

/** Makes a row's next request, and hands its response to the row that waits for it. */
export class Sender {
  readonly saving = new LoadingEmitter();
  #requestCount = 0;

  constructor(
    private readonly ledger: Ledger,
    private readonly causes: Causes,
    private readonly arrivals: Arrivals,
    private readonly scheduler: Scheduler,
    private readonly responses: Responses,
    private readonly runs: Runs,
    private readonly backend: Backend<Fields, unknown>,
  ) {}

  send(tracked: TrackedRow): void {
    const { ledger, scheduler, responses } = this;
    const run = this.runs.next(tracked);
    const action = run?.action ?? nextAction(tracked.draft)!;
    let verdict: Verdict | undefined;
    for (const extension of ledger.extensions) {
      verdict ??= extension.gate?.(tracked, action, run?.row ?? tracked.draft.wanted);
    }
    if (verdict?.type === 'wait') return;
    const obstacle = verdict ?? scheduler.obstacleTo(tracked);
    if (action === 'run') return this.#startRun(tracked, obstacle);
    // After `stop`, nothing would resume a stalled row, so its request counts as refused.
    const isRefused = verdict?.type === 'refuse' || ledger.isStopped;
    if (obstacle && !isRefused) return scheduler.stall(tracked, obstacle);

    const serial = this.#requestCount++;
    ledger.apply(tracked, { type: 'sent', serial, row: verdict?.row ?? run?.row });
    this.causes.markSent(tracked, run?.latestCause, !!verdict?.row);
    run?.markSent();
    if (obstacle) return responses.refuse(tracked, obstacle, false);

    const { draft } = tracked;
    const endWatch = hasTemporaryId(draft) ? this.arrivals.watch(tracked) : undefined;
    this.#request(
      draft.id,
      () => this.#callBackend(draft),
      (response, failure) => {
        // Two rows may have become one. After a flush, no row waits for the response.
        const candidates = [tracked, ledger.byId.get(draft.id)];
        const owner = candidates.find((one) => one?.draft.inFlight?.serial === serial);
        if (owner && failure) responses.failed(owner, failure);
        else if (owner) responses.succeeded(owner, response);
        endWatch?.();
      },
    );
  }

  #startRun(tracked: TrackedRow, obstacle: Failure | undefined): void {
    const { request, end } = this.runs.take(tracked);
    const { id } = tracked.draft;
    if (obstacle) end(undefined, obstacle);
    else this.#request(id, () => request(id), end);
  }

  /** Holds the turn of the row with this id for as long as the request is in flight. */
  #request(id: unknown, ask: () => Answer<unknown>, onEnd: OnEnd): void {
    const endSaving = this.saving.begin();
    const free = this.scheduler.occupy(id);
    const end: OnEnd = (response, failure) =>
      outsideTransaction(() => {
        onEnd(response, failure);
        free();
        // Last, so that the emitter stays on from one request to the next.
        endSaving();
      });
    answerOf(ask).subscribe({ next: end, error: (error: unknown) => end(undefined, { error }) });
  }

  #callBackend(draft: Draft): Answer<unknown> {
    const { backend } = this;
    const { idField } = this.ledger;
    const { id, hasClientId, server, base } = draft;
    const { action, sent } = draft.inFlight!;
    if (action === 'create') {
      return backend.create!(withPatch(sent, { [idField]: hasClientId ? id : undefined }));
    }
    if (action === 'remove') return backend.remove!(id, server === 'present' ? base : sent);
    const patch = pick(sent, fieldsToSend(draft, sent));
    delete patch[idField];
    return backend.update!(id, patch, withPatch(base, patch));
  }
}
