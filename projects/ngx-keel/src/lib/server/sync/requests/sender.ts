import { outsideTransaction } from '../../../change/journal';
import { LoadingEmitter } from '../../../loading/loading-emitter';
import { Fields } from '../../../values/objects';
import { Answer, answerOf, Backend } from '../../backend';
import { Draft, fieldsToSend, hasTemporaryId } from '../draft/draft';
import { pick, withPatch } from '../draft/fields';
import { Causes } from '../history/causes';
import { Arrivals } from '../ids/arrivals';
import { Ledger, TrackedRow } from '../ledger';
import { Responses } from './responses';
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
    private readonly backend: Backend<Fields, unknown>,
  ) {}

  send(tracked: TrackedRow): void {
    const { ledger, scheduler, responses } = this;
    const obstacle = scheduler.obstacleTo(tracked);
    if (obstacle && !ledger.isStopped) return scheduler.stall(tracked, obstacle);

    const serial = this.#requestCount++;
    ledger.apply(tracked, { type: 'sent', serial });
    this.causes.markSent(tracked);
    // After `stop`, nothing would resume a stalled row, so its request counts as refused.
    if (obstacle) return responses.failed(tracked, obstacle);

    const { draft } = tracked;
    const endWatch = hasTemporaryId(draft) ? this.arrivals.watch(tracked) : undefined;
    const endSaving = this.saving.begin();
    const free = scheduler.occupy(draft.id);
    const end = (judge: (owner: TrackedRow) => void): void =>
      outsideTransaction(() => {
        // Two rows may have become one. After a flush, no row waits for the response.
        const candidates = [tracked, ledger.byId.get(draft.id)];
        const owner = candidates.find((one) => one?.draft.inFlight?.serial === serial);
        if (owner) judge(owner);
        endWatch?.();
        free();
        // Last, so that the emitter stays on from one request to the next.
        endSaving();
      });
    answerOf(() => this.#callBackend(draft)).subscribe({
      next: (response) => end((owner) => responses.succeeded(owner, response)),
      error: (error: unknown) => end((owner) => responses.failed(owner, { error })),
    });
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
    const patch = pick(sent, fieldsToSend(draft));
    delete patch[idField];
    return backend.update!(id, patch, withPatch(base, patch));
  }
}
