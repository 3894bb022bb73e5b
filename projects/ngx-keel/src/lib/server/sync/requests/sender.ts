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
    const turn = this.runs.next(tracked);
    const action = turn?.action ?? nextAction(tracked.draft)!;
    let verdict: Verdict | undefined;
    for (const extension of ledger.extensions) {
      verdict ??= extension.gate?.(tracked, action, turn?.row ?? tracked.draft.wanted);
    }
    if (verdict?.type === 'wait') return;
    const obstacle = verdict ?? scheduler.obstacleTo(tracked);
    if (action === 'run') return this.#startRun(tracked, obstacle);
    // After `stop`, nothing would resume a stalled row, so its request counts as refused.
    const isRefused = verdict?.type === 'refuse' || ledger.isStopped;
    if (obstacle && !isRefused) return scheduler.stall(tracked, obstacle);

    const serial = this.#requestCount++;
    ledger.apply(tracked, { type: 'sent', serial, row: verdict?.row ?? turn?.row });
    this.causes.markSent(tracked, turn?.latestCause, !!verdict?.row);
    turn?.markSent();
    if (obstacle) return responses.refuse(tracked, obstacle, false);

    const { draft } = tracked;
    const endWatch = hasTemporaryId(draft) ? this.arrivals.watch(tracked) : undefined;
    this.#request(
      draft.id,
      () => this.#callBackend(draft),
      (response, failure) => {
        // A copy's request may have passed to the created row that it joined. After a flush, no row
        // waits for the response.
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

  /** Makes a request. No other request for this id leaves while it is in flight. */
  #request(id: unknown, ask: () => Answer<unknown>, onEnd: OnEnd): void {
    const endSaving = this.saving.begin();
    const free = this.scheduler.occupy(id);
    const end: OnEnd = (response, failure) =>
      outsideTransaction(() => {
        onEnd(response, failure);
        free();
        // Last, so that `saving` stays on from one request to the next.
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
