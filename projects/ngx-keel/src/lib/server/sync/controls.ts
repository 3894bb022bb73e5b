import { KeelError } from '../../change/errors';
import { outsideTransaction } from '../../change/journal';
import { Draft } from './draft';
import { Ledger } from './ledger';
import { Scheduler } from './scheduler';
import { Surroundings } from './surroundings';

/** The calls by which an application, or the browser's coming online, steers the saving. */
export class Controls {
  readonly #ledger: Ledger;
  readonly #scheduler: Scheduler;
  readonly #surroundings: Surroundings;
  readonly #resume = (): void =>
    outsideTransaction(() =>
      this.#scheduler.hurry([...this.#ledger.drafts.values()].filter((draft) => draft.stall)),
    );

  constructor(ledger: Ledger, scheduler: Scheduler, surroundings: Surroundings) {
    this.#ledger = ledger;
    this.#scheduler = scheduler;
    this.#surroundings = surroundings;
    surroundings.listen('online', this.#resume, true);
  }

  save(): Promise<void> {
    return new Promise((resolve, reject) =>
      outsideTransaction(() => {
        const drafts = [...this.#ledger.drafts.values()];
        const errors: unknown[] = [];
        let open = drafts.length;
        const end = (): void => (errors.length ? reject(errors[0]) : resolve());
        if (!open) end();
        this.#ledger.announce();
        for (const draft of drafts) {
          this.#scheduler.release(draft);
          draft.waiters.push(({ isUnsaved }, failure) => {
            if (failure) errors.push(failure.error);
            else if (isUnsaved) return false;
            if (--open === 0) end();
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
      this.#ledger.willChange(draft);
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
}
