import { KeelError } from '../../change/errors';
import { outsideTransaction } from '../../change/journal';
import { addToGroup } from '../../values/add-to-group';
import { Draft, isBeingDeleted, isUnsaved } from './draft/draft';
import { Failure, notOnServer } from './failures';
import { Ledger, TrackedRow } from './ledger';
import { Scheduler } from './requests/scheduler';
import { Screen } from './screen';

/**
 * Called after each change of a row, with the row's failure if it has one, until the waiter returns true.
 */
type Waiter = (draft: Draft, failure: Failure | undefined) => boolean;

/** Implements `save`, `serverId`, `retry` and `discard`, and settles their promises. */
export class Controls {
  /** By the key of a draft. */
  readonly #waiters = new Map<number, Waiter[]>();

  constructor(
    private readonly ledger: Ledger,
    private readonly screen: Screen,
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
    return new Promise((resolve, reject) =>
      outsideTransaction(() => {
        const never = notOnServer(id);
        const tracked = this.ledger.find(id);
        const row = this.ledger.findInList(id);
        if (!tracked) return row ? resolve(row.key) : reject(never);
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
      // A removal keeps its delay, which is the user's time to undo it.
      this.scheduler.hurry([tracked], tracked.draft.intent !== 'remove');
    });
  }

  discard(id: unknown): void {
    outsideTransaction(() => {
      const tracked = this.ledger.find(id);
      if (!tracked || !isUnsaved(tracked.draft)) return;
      const error = new KeelError('DISCARDED', `The changes of the row "${id}" were discarded.`);
      this.ledger.touch(tracked, { failure: { error } });
      this.screen.writeAs('discard', () => this.ledger.apply(tracked, { type: 'discarded' }));
      // The old values may have to be sent, and need no delay or pause.
      this.scheduler.forget(tracked);
      this.ledger.announce();
    });
  }

  /** Drops what is unsent, and ignores the responses that are still to come. */
  abandonAll(failure: Failure): void {
    for (const tracked of this.ledger.byId.values()) {
      this.ledger.touch(tracked, { failure });
      this.ledger.apply(tracked, { type: 'abandoned' });
      this.ledger.retire(tracked);
    }
  }

  /**
   * Settles the promises that wait for a changed row. `owner` is that row, or the row that it has joined.
   */
  notify(tracked: TrackedRow, owner: TrackedRow, failure: Failure | undefined): void {
    const waiters = this.#waiters.get(tracked.draft.key);
    if (!waiters) return;
    this.#waiters.delete(tracked.draft.key);
    for (const waiter of waiters) {
      if (!waiter(owner.draft, failure)) addToGroup(this.#waiters, owner.draft.key, waiter);
    }
  }
}
