import { Deque } from '../../change/deque';
import { KeelError } from '../../change/errors';
import { batch } from '../../change/notifications';
import { Action, Draft, Failure } from './draft';
import { Ledger } from './ledger';
import { Surroundings } from './surroundings';

/** As many as a browser opens to one host. */
const MAX_OPEN_REQUESTS = 6;

/** Decides when each draft is sent: after its delay, after a pause, and when it is its turn. */
export class Scheduler {
  send!: (draft: Draft, action: Action) => void;
  readonly #ledger: Ledger;
  readonly #surroundings: Surroundings;
  readonly #delay: number;
  /** The ids with an open request, also one whose answer will be ignored. */
  readonly #busy = new Set<unknown>();
  readonly #queue = new Deque<Draft>();
  #isDue = false;
  #isRunning = false;

  constructor(ledger: Ledger, surroundings: Surroundings, delay: number) {
    this.#ledger = ledger;
    this.#surroundings = surroundings;
    this.#delay = delay;
  }

  /** Plans the next request of a draft that has something to send. */
  plan(draft: Draft): void {
    if (draft.isEdited && this.#delay && !draft.stall && !this.#ledger.isStopped) {
      this.#wait(draft, this.#delay);
    }
    draft.isEdited = false;
    if (draft.request || draft.stall || draft.timer !== undefined || draft.isQueued) return;
    draft.isQueued = true;
    this.#queue.push(draft);
    if (this.#isDue || this.#isRunning) return;
    this.#isDue = true;
    this.#surroundings.soon(() => {
      this.#isDue = false;
      this.run();
    });
  }

  /** Ends a draft's delay or pause. */
  release(draft: Draft): void {
    clearTimeout(draft.timer);
    draft.timer = draft.stall = undefined;
  }

  /** Holds a draft back: for `pause` ms, or else until something hurries it. */
  stall(draft: Draft, failure: Failure, pause?: number): void {
    this.release(draft);
    draft.stall = failure;
    if (pause && !draft.mayBeCreated) this.#wait(draft, pause);
  }

  /** Sends these drafts now, as far as that is safe. Call it outside a transaction. */
  hurry(drafts: Iterable<Draft>): void {
    batch(() => {
      // First the latest edits, or they would start their delay afterwards.
      this.#ledger.announce();
      for (const draft of drafts) {
        this.release(draft);
        this.#ledger.willChange(draft);
      }
      this.#ledger.announce();
      this.run();
    });
  }

  /** Why a draft must not be sent now, if it must not. */
  obstacleTo(draft: Draft): Failure | undefined {
    if (draft.mayBeCreated) return draft.doubts.at(-1)!.failure;
    if (!this.#surroundings.isOffline) return undefined;
    return { error: new KeelError('OFFLINE', 'A row is not saved. Go online to send it.') };
  }

  /** Notes an open request. Call the result when it has ended. */
  occupy(id: unknown): () => void {
    this.#busy.add(id);
    return () => {
      this.#busy.delete(id);
      const waiting = this.#ledger.drafts.get(id);
      if (waiting) this.#ledger.onChange(waiting);
      this.run();
    };
  }

  /** Sends what is queued, as far as there is room. */
  run(): void {
    // An answer that comes at once calls this again.
    if (this.#isRunning) return;
    batch(() => {
      this.#isRunning = true;
      try {
        while (this.#queue.length && this.#busy.size < MAX_OPEN_REQUESTS) {
          this.#sendIfReady(this.#queue.shift());
        }
      } finally {
        this.#isRunning = false;
      }
    });
  }

  #sendIfReady(draft: Draft): void {
    draft.isQueued = false;
    const isWaiting = draft.request || draft.stall || draft.timer !== undefined;
    const action = !isWaiting && !this.#busy.has(draft.id) && draft.nextAction();
    if (action) this.send(draft, action);
  }

  #wait(draft: Draft, ms: number): void {
    clearTimeout(draft.timer);
    draft.timer = this.#surroundings.after(ms, () =>
      batch(() => {
        this.release(draft);
        this.#ledger.willChange(draft);
      }),
    );
  }
}
