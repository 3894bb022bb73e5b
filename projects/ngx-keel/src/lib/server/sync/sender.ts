import { KeelError } from '../../change/errors';
import { outsideTransaction } from '../../change/journal';
import { LoadingEmitter } from '../../loading/loading-emitter';
import { Fields } from '../../values/objects';
import { Answer, answerOf, Backend } from '../backend';
import { fromOutside } from '../receive/from-outside';
import { Refusal } from './api';
import { Action, Draft, Failure, Request } from './draft';
import { pauseAfter, verdictOn } from './failures';
import { pick, withPatch } from './fields';
import { Inbox } from './inbox';
import { Ledger } from './ledger';
import { Outcomes } from './outcomes';
import { Scheduler } from './scheduler';

/** Makes the request for a draft, and judges how it ended. */
export class Sender {
  readonly saving = new LoadingEmitter();

  constructor(
    private readonly ledger: Ledger,
    private readonly inbox: Inbox,
    private readonly outcomes: Outcomes,
    private readonly backend: Backend<Fields, unknown>,
    private readonly scheduler: Scheduler,
    private readonly report: (refusal: Refusal<Fields>) => void,
  ) {}

  send(draft: Draft, action: Action): void {
    const { id, stored, wanted, causes } = draft;
    const request: Request = {
      action,
      base: action === 'create' ? {} : action === 'update' ? stored! : wanted,
      sent: wanted,
      causeCount: causes.length,
    };
    const obstacle = this.scheduler.obstacleTo(draft);
    if (obstacle) return this.#settle(draft, () => this.#stall(draft, request, obstacle));

    draft.request = request;
    if (action === 'create') this.inbox.arrivals.set(request, new Map());
    const endSaving = this.saving.begin();
    const free = this.scheduler.occupy(id);
    const end = (judge: (owner: Draft) => Failure | void): void =>
      outsideTransaction(() => {
        // Two drafts may have become one. After a flush, none waits for the answer.
        const owner = [draft, this.ledger.drafts.get(id)].find((one) => one?.request === request);
        if (owner) this.#settle(owner, () => judge(owner), action);
        this.inbox.arrivals.delete(request);
        free();
        // Last, so that it stays on from one request to the next.
        endSaving();
      });
    answerOf(() => this.#ask(draft, action)).subscribe({
      next: (answer) => end((owner) => this.#succeed(owner, request, answer)),
      error: (error: unknown) => end((owner) => this.#fail(owner, request, { error })),
    });
  }

  #ask(draft: Draft, action: Action): Answer<unknown> {
    const { backend, ledger } = this;
    const { id, stored, wanted } = draft;
    if (action === 'create') {
      return backend.create!(
        withPatch(wanted, { [ledger.idField]: draft.hasClientId ? id : undefined }),
      );
    }
    if (action === 'remove') return backend.remove!(id, stored ?? wanted);
    const patch = pick(wanted, draft.fieldsToSend);
    delete patch[ledger.idField];
    return backend.update!(id, patch, withPatch(stored!, patch));
  }

  /** Runs `judge` as one change of the list. A failure that it returns is for the application. */
  #settle(draft: Draft, judge: () => Failure | void, action = draft.nextAction()!): void {
    const row = draft.row.value;
    draft.request = undefined;
    const failure = fromOutside(() => {
      this.ledger.willChange(draft);
      return judge();
    });
    this.ledger.announce();
    if (failure) this.report({ action, row, error: failure.error });
  }

  #succeed(draft: Draft, request: Request, answer: unknown): Failure | void {
    draft.attempts = 0;
    const needsId = request.action === 'create' && draft.hasTemporaryId;
    if (!needsId || this.outcomes.idIn(answer) !== undefined) {
      return this.outcomes.confirm(draft, request, answer);
    }
    const error = new KeelError(
      'NO_ID',
      `A create was answered with no "${this.ledger.idField}". Answer with the row, or use clientIds.`,
    );
    this.#doubt(draft, request, { error });
    this.#stall(draft, request, { error });
    return { error };
  }

  #fail(draft: Draft, request: Request, failure: Failure): Failure | void {
    const verdict = verdictOn(failure);
    const isEchoed =
      verdict !== 'doubtful' && [request, ...draft.doubts].some((one) => one.isEchoed);
    if (request.action === 'remove' && (verdict === 'missing' || isEchoed)) {
      return this.#succeed(draft, request, undefined);
    }
    if (verdict === 'missing' || verdict === 'refused')
      return this.#refuse(draft, request, failure);
    if (verdict === 'doubtful') this.#doubt(draft, request, failure);
    return this.#stall(draft, request, failure, pauseAfter(failure, draft.attempts++));
  }

  #doubt(draft: Draft, request: Request, failure: Failure): void {
    request.failure = failure;
    const last = draft.doubts.at(-1);
    const isRepeat = last?.action === request.action && last.sent === request.sent;
    if (isRepeat) last.isEchoed ||= request.isEchoed;
    else draft.doubts = [...draft.doubts, request];
  }

  #stall(draft: Draft, request: Request, failure: Failure, pause?: number): Failure | void {
    if (this.ledger.isStopped) return this.#refuse(draft, request, failure);
    this.scheduler.stall(draft, failure, pause);
  }

  #refuse(draft: Draft, request: Request, failure: Failure): Failure {
    draft.attempts = 0;
    draft.loss = failure;
    this.outcomes.refuse(draft, request);
    return failure;
  }
}
