import { KeelError } from '../../change/errors';
import { outsideTransaction } from '../../change/journal';
import { addToGroup } from '../../holders/list/row';
import { Draft, isBeingDeleted, isUnsaved } from './draft/draft';
import { Failure } from './failures';
import { Ledger, Notes, TrackedRow } from './ledger';
import { Scheduler } from './requests/scheduler';

/** Called after each change of a row, with the failure that it has met, until it returns true. */
type Waiter = (draft: Draft, failure: Failure | undefined) => boolean;

/** The calls by which an application steers the saving, and the promises that they return. */
export class Controls {
  /** By the key of a draft. */
  readonly #waiters = new Map<number, Waiter[]>();

  constructor(
    private readonly ledger: Ledger,
    private readonly scheduler: Scheduler,
  ) {}

  save(): Promise<void> {
    return new Promise((resolve, reject) =>
      outsideTransaction(() => {
        this.ledger.announce();
        const unsaved = [...this.ledger.byId.values()].filter(({ draft }) => isUnsaved(draft));
        const errors: unknown[] = [];
        let open = unsaved.length;
        const end = (): void => (errors.length ? reject(errors[0]) : resolve());
        const waiter: Waiter = (draft, failure) => {
          if (failure) errors.push(failure.error);
          else if (isUnsaved(draft)) return false;
          if (--open === 0) end();
          return true;
        };
        if (!open) end();
        for (const { draft } of unsaved) addToGroup(this.#waiters, draft.key, waiter);
        this.scheduler.hurry(unsaved);
      }),
    );
  }

  serverId(id: unknown): Promise<unknown> {
    const { index } = this.ledger.rows;
    return new Promise((resolve, reject) =>
      outsideTransaction(() => {
        const never = new KeelError('NOT_ON_SERVER', `This list has no row "${id}" to save.`);
        const tracked = this.ledger.find(id);
        const key = index.resolve(id);
        if (!tracked) return index.first(key) ? resolve(key) : reject(never);
        const waiter: Waiter = (draft, failure) => {
          const stays = draft.intent === 'save' && !isBeingDeleted(draft);
          if (draft.server === 'present' && stays) resolve(draft.id);
          else if (isUnsaved(draft)) return false;
          else reject(failure ? failure.error : never);
          return true;
        };
        if (!waiter(tracked.draft, undefined)) addToGroup(this.#waiters, tracked.draft.key, waiter);
      }),
    );
  }

  retry(id: unknown): void {
    outsideTransaction(() => {
      const tracked = this.ledger.find(id);
      if (!tracked) return;
      this.ledger.apply(tracked, { type: 'retried' });
      this.scheduler.hurry([tracked]);
    });
  }

  /** Drops what is unsent, and ignores the responses that are still to come. */
  abandonAll(): void {
    const loss = {
      error: new KeelError('FLUSHED', 'The store was flushed before a row was saved.'),
    };
    for (const tracked of this.ledger.byId.values()) {
      if (isUnsaved(tracked.draft)) this.ledger.touch(tracked, { loss });
      this.ledger.apply(tracked, { type: 'abandoned' });
      this.ledger.retire(tracked);
    }
  }

  /** Settles the promises that have waited for this change of the row. */
  notify(tracked: TrackedRow, { loss, mergedInto }: Notes): void {
    const waiters = this.#waiters.get(tracked.draft.key);
    if (!waiters) return;
    this.#waiters.delete(tracked.draft.key);
    const owner = mergedInto ?? tracked;
    const failure = loss ?? this.scheduler.stallOf(owner);
    for (const waiter of waiters) {
      if (!waiter(owner.draft, failure)) addToGroup(this.#waiters, owner.draft.key, waiter);
    }
  }
}
