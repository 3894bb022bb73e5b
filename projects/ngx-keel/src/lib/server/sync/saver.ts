import { KeelError } from '../../change/errors';
import { outsideTransaction } from '../../change/journal';
import { Draft } from './draft';
import { changedFields } from './fields';
import { Ledger } from './ledger';
import { Scheduler } from './scheduler';
import { Statuses } from './statuses';
import { Surroundings } from './surroundings';

/** Sees each draft through to the server, and tells those who wait for it. */
export class Saver {
  readonly #ledger: Ledger;
  readonly #scheduler: Scheduler;
  readonly #statuses: Statuses;
  readonly #surroundings: Surroundings;
  readonly #confirmsLeave: boolean;
  readonly #askToStay = (event: Event): void => event.preventDefault();
  readonly #resume = (): void =>
    outsideTransaction(() =>
      this.#scheduler.hurry([...this.#ledger.drafts.values()].filter((draft) => draft.stall)),
    );

  constructor(
    ledger: Ledger,
    scheduler: Scheduler,
    statuses: Statuses,
    surroundings: Surroundings,
    confirmsLeave: boolean,
  ) {
    this.#ledger = ledger;
    this.#scheduler = scheduler;
    this.#statuses = statuses;
    this.#surroundings = surroundings;
    this.#confirmsLeave = confirmsLeave;
    ledger.onChange = (draft) => this.#review(draft);
    surroundings.listen('online', this.#resume, true);
  }

  save(): Promise<void> {
    return new Promise((resolve, reject) =>
      outsideTransaction(() => {
        const drafts = [...this.#ledger.drafts.values()];
        const errors: unknown[] = [];
        let open = drafts.length;
        if (!open) resolve();
        this.#ledger.announce();
        for (const draft of drafts) {
          this.#scheduler.release(draft);
          draft.waiters.push(({ isUnsaved }, failure) => {
            if (failure) errors.push(failure.error);
            else if (isUnsaved) return false;
            if (!--open) (errors.length ? reject : resolve)(errors[0] as never);
            return true;
          });
        }
        this.#scheduler.hurry(drafts);
      }),
    );
  }

  serverId(id: unknown): Promise<unknown> {
    const { drafts, rows } = this.#ledger;
    return new Promise((resolve, reject) =>
      outsideTransaction(() => {
        const key = rows.index.resolve(id);
        const never = new KeelError('NOT_ON_SERVER', `This list has no row "${id}" to save.`);
        const draft = drafts.get(key);
        if (!draft) return rows.index.first(key) ? resolve(key) : reject(never);
        const waiter: Draft['waiters'][0] = (now, failure) => {
          if (now.stored && !now.isRemoved && !now.isBeingDeleted) resolve(now.id);
          else if (now.isUnsaved) return false;
          else reject(failure ? failure.error : never);
          return true;
        };
        if (!waiter(draft)) draft.waiters.push(waiter);
      }),
    );
  }

  retry(id: unknown): void {
    outsideTransaction(() => {
      const draft = this.#ledger.drafts.get(this.#ledger.rows.index.resolve(id));
      if (draft?.mayBeCreated) draft.doubts = [];
      if (draft) this.#scheduler.hurry([draft]);
    });
  }

  /** Drops what is unsent, and ignores the answers that are still to come. */
  dropAll(): void {
    const loss = {
      error: new KeelError('FLUSHED', 'The store was flushed before a row was saved.'),
    };
    for (const draft of this.#ledger.drafts.values()) {
      this.#ledger.touch(draft);
      if (draft.isUnsaved) draft.loss = loss;
      draft.markGone();
    }
    this.#ledger.drafts.clear();
  }

  stop(): void {
    this.#surroundings.listen('online', this.#resume, false);
    // Rendering on the server sends nothing, and has nobody to tell.
    if (this.#surroundings.isServer) return;
    this.#scheduler.hurry([...this.#ledger.drafts.values()]);
  }

  #review(draft: Draft): void {
    const { isUnsaved, loss } = draft;
    if (isUnsaved) this.#scheduler.plan(draft);
    else this.#close(draft);
    draft.loss = undefined;

    const wasAnyUnsaved = this.#statuses.count > 0;
    this.#statuses.set(draft, !isUnsaved ? 'saved' : draft.stall ? 'stalled' : 'saving');
    if (this.#confirmsLeave && wasAnyUnsaved !== this.#statuses.count > 0) {
      // Only while it is needed, since it may keep a page out of the back-forward cache.
      this.#surroundings.listen('beforeunload', this.#askToStay, !wasAnyUnsaved);
    }
    if (draft.waiters.length) {
      draft.waiters = draft.waiters.filter((waiter) => !waiter(draft, loss ?? draft.stall));
    }
  }

  /** A draft with nothing to send is kept only while the list shows what the server lacks. */
  #close(draft: Draft): void {
    const { row } = draft;
    this.#scheduler.release(draft);
    draft.attempts = 0;
    draft.causes = [];
    draft.findPlace = undefined;
    const isShown = this.#ledger.rows.has(row);
    if (isShown && draft.isRemoved) {
      // It was removed, and `history: false` has added it again.
      draft.local = draft.wanted = row.value;
      draft.isRemoved = false;
    }
    const differs = draft.local || changedFields(row.value, draft.wanted).length;
    if (isShown ? !differs : !draft.isHidden) this.#ledger.retire(draft);
  }
}
