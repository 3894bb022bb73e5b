import { outsideTransaction } from '../../../change/journal';
import { addToGroup } from '../../../values/add-to-group';
import { mergeRow } from '../../../values/three-way-merge';
import { Fields } from '../../../values/objects';
import { Answer } from '../../backend';
import { Draft, fieldsToSend, isBeingDeleted, isUnsaved, mergeChanges } from '../draft/draft';
import { withPatch } from '../draft/fields';
import { Failure, notOnServer } from '../failures';
import { Causes } from '../history/causes';
import { Ledger, TrackedRow } from '../ledger';
import { assign } from '../transactional';
import { Scheduler } from './scheduler';

/** Takes a request's response, or else its failure. */
export type OnEnd = (response: unknown, failure?: Failure) => void;

/** One call of `run`. */
interface Run {
  readonly request: (id: unknown) => Answer<unknown>;
  readonly end: OnEnd;
  /** The row as the user had it at the call, and the serial of the latest cause then. */
  wanted: Fields;
  readonly latestCause: number;
  /** What differs between this and `wanted` still has to be sent before the run. */
  start: Fields;
}

/** What a row with a run sends next: the run, or a request for the row as it was at the call. */
interface Turn {
  readonly action: 'run' | 'create' | 'update';
  readonly row: Fields;
  readonly latestCause: number;
  markSent(): void;
}

/** The application's own requests. Each goes after its row's earlier changes, and before the later. */
export class Runs {
  readonly #waiting = new Map<TrackedRow, Run[]>();
  readonly #inFlight = new Set<Run>();

  constructor(
    private readonly ledger: Ledger,
    private readonly causes: Causes,
    private readonly scheduler: Scheduler,
  ) {}

  add<R>(id: unknown, request: (id: unknown) => Answer<R>): Promise<R> {
    const { ledger } = this;
    return new Promise((resolve, reject) =>
      outsideTransaction(() => {
        // A failure from before this call is no reason to reject it.
        ledger.announce();
        const row = ledger.findInList(id);
        const tracked = row ? ledger.track(row, row.value) : ledger.find(id);
        if (tracked?.draft.intent !== 'save') return reject(notOnServer(id));
        const run: Run = {
          request,
          end: (response, failure) => {
            this.#inFlight.delete(run);
            if (failure) reject(failure.error);
            else resolve(response as R);
          },
          wanted: tracked.draft.wanted,
          latestCause: this.causes.latestSerial,
          start: expectedRow(tracked.draft, this.#waiting.get(tracked) ?? []),
        };
        // Resume before adding the run, since a stalled row rejects its runs.
        this.scheduler.resume(tracked);
        addToGroup(this.#waiting, tracked, run);
        this.scheduler.hurry([tracked]);
      }),
    );
  }

  has(tracked: TrackedRow): boolean {
    return this.#waiting.has(tracked);
  }

  next(tracked: TrackedRow): Turn | undefined {
    const { draft } = tracked;
    const run = this.#waiting.get(tracked)?.[0];
    // A removal that may have arrived is completed first, and the row created again.
    if (!run || isBeingDeleted(draft)) return undefined;
    const { wanted, latestCause } = run;
    const changes = [{ base: run.start, sent: wanted }, ...draft.inDoubt];
    const isNew = draft.server !== 'present';
    const row = isNew
      ? withPatch(wanted, { [this.ledger.idField]: draft.id })
      : mergeChanges(draft.base, changes, wanted);
    const action = isNew ? 'create' : fieldsToSend(draft, row).length ? 'update' : 'run';
    return { action, row, latestCause, markSent: () => (run.start = wanted) };
  }

  /**
   * The row's parent has a new id, which replaces the old one in the values that waiting runs will send.
   */
  replaceValue(tracked: TrackedRow, field: string, from: unknown, to: unknown): void {
    for (const run of this.#waiting.get(tracked) ?? []) {
      if (run.wanted[field] === from) assign(run, 'wanted', withPatch(run.wanted, { [field]: to }));
    }
  }

  /** Takes the run that is due. */
  take(tracked: TrackedRow): Run {
    const runs = this.#waiting.get(tracked)!;
    const run = runs.shift()!;
    if (!runs.length) this.#waiting.delete(tracked);
    this.#inFlight.add(run);
    this.ledger.touch(tracked);
    return run;
  }

  /**
   * Rejects a row's waiting runs if the row has failed or is gone. Otherwise they pass to `owner`,
   * which is the row itself, or the row that it has joined.
   */
  notify(tracked: TrackedRow, owner: TrackedRow, failure: Failure | undefined): void {
    const runs = this.#waiting.get(tracked);
    const { draft } = owner;
    const isGone = draft.intent === 'remove' && !isUnsaved(draft);
    if (!runs || (!failure && !isGone && owner === tracked)) return;
    this.#waiting.delete(tracked);
    for (const run of runs) {
      if (failure || isGone) run.end(undefined, failure ?? { error: notOnServer(draft.id) });
      else addToGroup(this.#waiting, owner, run);
    }
    this.ledger.touch(owner);
  }

  abandonInFlight(failure: Failure): void {
    for (const run of this.#inFlight) run.end(undefined, failure);
  }
}

/**
 * What the server will have once the request in flight and the changes before the earlier runs are saved.
 */
function expectedRow({ inFlight, base }: Draft, earlier: readonly Run[]): Fields {
  const afterRequest = inFlight ? mergeRow(base, { from: inFlight.base, to: inFlight.sent }) : base;
  return earlier.reduce(
    (row, { start, wanted }) => mergeRow(row, { from: start, to: wanted }),
    afterRequest,
  );
}
