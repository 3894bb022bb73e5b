import { Deque } from '../../../change/deque';
import { KeelError } from '../../../change/errors';
import { batch } from '../../../change/notifications';
import { mayBeCreated } from '../draft/draft';
import { Failure, listPauseAfter, pauseAfter } from '../failures';
import { Ledger, TrackedRow } from '../ledger';
import { Surroundings, Timer } from '../surroundings';

/** As many as a browser opens to one host. */
const MAX_IN_FLIGHT = 6;

/** What holds back the next request of an unsaved row. */
interface Wait {
  /** The debounce timer, which starts at the user's latest change. */
  delay?: Timer;
  /** The row's latest failure, until a request of the row succeeds. */
  failure?: Failure;
  /** The row waits for its pause to end, or for a call of `resume`. */
  isStalled?: boolean;
  /** The backoff timer, after which a stalled row is retried. */
  pause?: Timer;
  /** How many consecutive transient failures the row has had. */
  attempts: number;
  isQueued?: boolean;
  /**
   * Set by `hurry`, until the row is edited or stalls. It has the related rows that were hurried
   * for this row.
   */
  hurried?: Set<TrackedRow>;
}

/** Decides when each row is sent: after its delay, after a pause, and when it is its turn. */
export class Scheduler {
  send!: (tracked: TrackedRow) => void;
  /** Whether a `run` waits for its turn. The run and the changes before it have no delay. */
  hasRun!: (tracked: TrackedRow) => boolean;
  readonly #waits = new Map<TrackedRow, Wait>();
  /** The ids with a request in flight, even if its response will be ignored. */
  readonly #busy = new Set<unknown>();
  readonly #queue = new Deque<TrackedRow>();
  /** The 429s whose `Retry-After` has not passed. While there is one, no row is sent. */
  readonly #rateLimits = new Set<Failure>();
  /**
   * The failure of a create in doubt. It outlasts the row's `Wait`, since undo and redo do not end
   * the doubt.
   */
  readonly #doubts = new WeakMap<TrackedRow, Failure>();
  #isDue = false;
  #isSending = false;

  constructor(
    private readonly ledger: Ledger,
    private readonly surroundings: Surroundings,
    private readonly delays: { save: number; remove: number },
  ) {}

  failureOf(tracked: TrackedRow): Failure | undefined {
    return this.#waits.get(tracked)?.failure;
  }

  isStalled(tracked: TrackedRow): boolean {
    return tracked.draft.isKept || !!this.#waits.get(tracked)?.isStalled;
  }

  isDelayed(tracked: TrackedRow): boolean {
    return this.#waits.get(tracked)?.delay !== undefined;
  }

  hurriedBy(tracked: TrackedRow): Set<TrackedRow> | undefined {
    return this.#waits.get(tracked)?.hurried;
  }

  /** Plans the next request of a row that has something to send. */
  plan(tracked: TrackedRow, isEdited = false): void {
    const wait = this.#waitOf(tracked);
    if (isEdited && !this.ledger.isStopped) {
      const ms = this.delays[tracked.draft.intent === 'remove' ? 'remove' : 'save'];
      clearTimeout(wait.delay);
      wait.hurried = undefined;
      wait.delay = ms ? this.#after(ms, () => this.#endDelay(tracked)) : undefined;
    }
    if (wait.isQueued || !this.#isReady(tracked)) return;
    wait.isQueued = true;
    this.#queue.push(tracked);
    if (this.#isDue || this.#isSending) return;
    this.#isDue = true;
    this.surroundings.soon(() => {
      this.#isDue = false;
      this.sendQueued();
    });
  }

  /** The row has nothing more to send. */
  forget(tracked: TrackedRow): void {
    const wait = this.#waits.get(tracked);
    clearTimeout(wait?.delay);
    clearTimeout(wait?.pause);
    this.#waits.delete(tracked);
  }

  /** A copy has become one with its created row, which takes over its failure and its pause. */
  passOn(copy: TrackedRow, owner: TrackedRow): void {
    const { failure, isStalled, pause, attempts } = this.#waitOf(copy);
    if (!failure) return;
    Object.assign(this.#waitOf(owner), { failure, isStalled, attempts });
    if (isStalled && pause !== undefined) this.#pause(owner, pauseAfter(failure, attempts - 1));
    this.ledger.touch(owner);
  }

  /** The row's request has succeeded or was refused, so its next backoff starts short again. */
  endBackoff(tracked: TrackedRow, failure?: Failure): void {
    this.#waitOf(tracked).attempts = 0;
    this.#noteFailure(tracked, failure);
  }

  /** Holds a row back until something resumes it. */
  stall(tracked: TrackedRow, failure: Failure): void {
    const wait = this.#waitOf(tracked);
    wait.hurried = undefined;
    wait.isStalled = true;
    this.#noteFailure(tracked, failure);
    this.ledger.touch(tracked);
  }

  /** Holds a row back after a transient failure, and retries it later if that is safe. */
  backOff(tracked: TrackedRow, failure: Failure): void {
    this.stall(tracked, failure);
    const wait = this.#waitOf(tracked);
    const pause = pauseAfter(failure, wait.attempts++);
    if (!mayBeCreated(tracked.draft)) this.#pause(tracked, pause);
    const listPause = listPauseAfter(failure);
    if (listPause) this.#limitRate({ error: failure.error }, listPause);
  }

  /** Sends these rows now, as far as that is safe. Call it in a batch, outside a transaction. */
  hurry(rows: Iterable<TrackedRow>, endsDelay = true): void {
    for (const limit of this.#rateLimits) this.#endRateLimit(limit);
    this.#release(rows, (tracked) => {
      this.resume(tracked);
      if (!endsDelay) return;
      this.#waitOf(tracked).hurried = new Set();
      this.#endDelay(tracked);
    });
  }

  /** The row is no longer stalled, whatever the reason was. */
  resume(tracked: TrackedRow): void {
    if (tracked.draft.isKept) this.ledger.apply(tracked, { type: 'resumed' });
    this.#endStall(tracked);
  }

  /** Ends every delay, and no pause. */
  endDelays(): void {
    this.#release(this.#waits.keys(), (tracked) => this.#endDelay(tracked));
  }

  /** Ends every pause. It ends no delay, and sends no kept change. */
  endStalls(): void {
    this.#rateLimits.clear();
    this.#release(this.#waits.keys(), (tracked) => this.#endStall(tracked));
  }

  /** Why a row must not be sent now, if it must not. */
  obstacleTo(tracked: TrackedRow): Failure | undefined {
    if (mayBeCreated(tracked.draft)) return this.#doubts.get(tracked);
    if (!this.surroundings.isOffline) return [...this.#rateLimits][0];
    return { error: new KeelError('OFFLINE', 'A row is not saved. Go online to send it.') };
  }

  /** Notes a request in flight. Call the returned function when the request has ended. */
  occupy(id: unknown): () => void {
    this.#busy.add(id);
    return () => {
      this.#busy.delete(id);
      const waiting = this.ledger.byId.get(id);
      if (waiting && this.#waits.has(waiting)) this.plan(waiting);
      this.sendQueued();
    };
  }

  /** Sends the queued rows, as far as there is room. */
  sendQueued(): void {
    // A synchronous response calls this method again, from inside the loop.
    if (this.#isSending) return;
    batch(() => {
      this.#isSending = true;
      try {
        while (this.#queue.length && this.#busy.size < MAX_IN_FLIGHT) {
          // The backend or `onRefused` may have written, and that write may need a delay.
          this.ledger.announce();
          const tracked = this.#queue.shift();
          const wait = this.#waits.get(tracked);
          if (wait) wait.isQueued = false;
          if (wait && this.#isReady(tracked)) this.send(tracked);
        }
      } finally {
        this.#isSending = false;
      }
    });
  }

  #isReady(tracked: TrackedRow): boolean {
    const { inFlight, id } = tracked.draft;
    const isDelayed = this.isDelayed(tracked) && !this.hasRun(tracked);
    return !inFlight && !isDelayed && !this.isStalled(tracked) && !this.#busy.has(id);
  }

  #noteFailure(tracked: TrackedRow, failure: Failure | undefined): void {
    this.#waitOf(tracked).failure = failure;
    if (failure && mayBeCreated(tracked.draft)) this.#doubts.set(tracked, failure);
  }

  #release(rows: Iterable<TrackedRow>, release: (tracked: TrackedRow) => void): void {
    batch(() => {
      // Announce the latest edits first, or they would start their delay after the release.
      this.ledger.announce();
      for (const tracked of rows) if (this.#waits.has(tracked)) release(tracked);
      this.ledger.announce();
      this.sendQueued();
    });
  }

  #endDelay(tracked: TrackedRow): void {
    const wait = this.#waitOf(tracked);
    clearTimeout(wait.delay);
    wait.delay = undefined;
    this.plan(tracked);
  }

  #pause(tracked: TrackedRow, ms: number): void {
    this.#waitOf(tracked).pause = this.#after(ms, () => this.#endStall(tracked));
  }

  #endStall(tracked: TrackedRow): void {
    const wait = this.#waitOf(tracked);
    clearTimeout(wait.pause);
    if (wait.isStalled) this.ledger.touch(tracked);
    wait.isStalled = false;
    wait.pause = undefined;
  }

  #limitRate(limit: Failure, ms: number): void {
    this.#rateLimits.add(limit);
    this.#after(ms, () => this.#endRateLimit(limit));
  }

  #endRateLimit(limit: Failure): void {
    this.#rateLimits.delete(limit);
    for (const [tracked, { failure }] of this.#waits)
      if (failure === limit) this.#endStall(tracked);
  }

  #after(ms: number, task: () => void): Timer {
    return this.surroundings.after(ms, () => batch(task));
  }

  #waitOf(tracked: TrackedRow): Wait {
    let wait = this.#waits.get(tracked);
    if (!wait) this.#waits.set(tracked, (wait = { attempts: 0 }));
    return wait;
  }
}
