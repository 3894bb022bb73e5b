import { KeelError } from '../change/errors';
import { Draft } from '../server/sync/draft/draft';
import { SyncedList, Verdict } from '../server/sync/extension';
import { notOnServer } from '../server/sync/failures';
import { TrackedRow } from '../server/sync/ledger';

/** A row of some synced list. */
export interface Member {
  readonly list: SyncedList;
  readonly tracked: TrackedRow;
}

/** What a row's request needs of related rows. */
export type Need =
  | Verdict
  | undefined
  | {
      readonly type: 'after';
      /** The rows whose requests go first. */
      readonly rows: () => Iterable<Member>;
      /**
       * The request needs the ids of those rows, so a cycle stalls it. Otherwise a cycle is sent in
       * any order.
       */
      readonly needsIds?: boolean;
      /** If one of those rows has a kept refusal, the request is refused too. By default it stalls. */
      readonly failsWithThem?: boolean;
    };

/**
 * The first row that a request has to wait for, as `on`, and the verdict that follows from that
 * row's state.
 */
interface Judgement {
  readonly verdict?: Verdict;
  readonly on?: TrackedRow;
  /** Tells one reason for a stall from another: the other row's error, or a code. */
  readonly cause?: unknown;
}

/** A row's request is waiting, or stalled, for one other row. */
interface Hold {
  readonly list: SyncedList;
  /** The side of the relation that holds the row. */
  readonly gate: object;
  readonly draft: Draft;
  readonly need: () => Need;
  readonly judgement: Judgement;
  /** The row is on its way back to the gate. Until then the hold still counts in a cycle. */
  isWoken: boolean;
}

// These two maps are shared by all relations, since a cycle may pass through several.
const holds = /* @__PURE__ */ new WeakMap<TrackedRow, Hold>();
const heldBy = /* @__PURE__ */ new WeakMap<TrackedRow, Set<TrackedRow>>();

/** Makes the gate of one side of a relation. If the gate holds a row, `wake` lets the row go on later. */
export function createGate<Args extends unknown[]>(
  list: SyncedList,
  needOf: (tracked: TrackedRow, ...args: Args) => Need,
): (tracked: TrackedRow, ...args: Args) => Verdict | undefined {
  return (tracked, ...args) => {
    // Rows may have been waiting for this one's delay to end.
    for (const held of heldBy.get(tracked) ?? []) recheck(held);
    if (holds.get(tracked)?.gate === needOf) endHold(tracked);
    const need = (): Need => needOf(tracked, ...args);
    const present = need();
    let judgement = judge(tracked, present);
    const { on, cause } = judgement;
    if (!on || present?.type !== 'after') return judgement.verdict;

    // `save()` and `run` also send the rows that they have to wait for, each once.
    const hurried = list.scheduler.hurriedBy(tracked);
    const hurries = hurried && !hurried.has(on) && cause !== 'CYCLE';
    if (hurries) judgement = { verdict: { type: 'wait' }, on };
    if (judgement.verdict!.type === 'refuse') return judgement.verdict;
    endHold(tracked);
    holds.set(tracked, {
      list,
      gate: needOf,
      draft: tracked.draft,
      need,
      judgement,
      isWoken: false,
    });
    heldBy.set(on, (heldBy.get(on) ?? new Set()).add(tracked));
    if (hurries) {
      hurry(tracked, [...present.rows()], hurried);
      recheck(tracked);
    }
    return judgement.verdict;
  };
}

/** The row has changed. Checks its own hold again, and the holds of the rows that wait for it. */
export function wake(tracked: TrackedRow): void {
  recheck(tracked);
  for (const held of heldBy.get(tracked) ?? []) recheck(held);
}

function hurry(waiting: TrackedRow, others: Member[], hurried: Set<TrackedRow>): void {
  for (const { list, tracked } of others) {
    if (hurried.has(tracked) || waitsFor(tracked, waiting)) continue;
    hurried.add(tracked);
    list.scheduler.hurry([tracked]);
  }
}

/** Sends a held row back to the gate, unless the gate would say the same again. */
function recheck(tracked: TrackedRow): void {
  const hold = holds.get(tracked);
  if (!hold) return;
  const { verdict, on, cause } = hold.judgement;
  const now = hold.draft === tracked.draft ? judge(tracked, hold.need()) : {};
  if (now.on !== on) endHold(tracked);
  const isSame = now.on === on && now.cause === cause && now.verdict!.type === verdict!.type;
  if (isSame || hold.isWoken) return;
  hold.isWoken = true;
  if (verdict!.type === 'stall' && !tracked.draft.isKept) hold.list.scheduler.resume(tracked);
  hold.list.ledger.touch(tracked);
}

function endHold(tracked: TrackedRow): void {
  const on = holds.get(tracked)?.judgement.on;
  if (on) heldBy.get(on)!.delete(tracked);
  holds.delete(tracked);
}

function judge(tracked: TrackedRow, need: Need): Judgement {
  if (need?.type !== 'after') return { verdict: need };
  for (const { list, tracked: on } of need.rows()) {
    if (waitsFor(on, tracked)) {
      if (!need.needsIds) continue;
      const error = new KeelError(
        'CYCLE',
        'New rows refer to each other. Save one without its reference first.',
      );
      return { verdict: { type: 'stall', error }, on, cause: 'CYCLE' };
    }
    const { intent, id, isKept } = on.draft;
    if (intent === 'local')
      return { verdict: { type: 'stall', error: notOnServer(id) }, on, cause: 'LOCAL' };
    if (!list.scheduler.isStalled(on)) return { verdict: { type: 'wait' }, on };
    const error = list.scheduler.failureOf(on)?.error;
    return {
      verdict: { type: isKept && need.failsWithThem ? 'refuse' : 'stall', error },
      on,
      cause: error,
    };
  }
  return {};
}

/** Whether one row is the other, or is held back by it through a chain of holds. */
function waitsFor(first: TrackedRow, other: TrackedRow): boolean {
  for (let row: TrackedRow | undefined = first; row;) {
    if (row === other) return true;
    const judgement: Judgement | undefined = holds.get(row)?.judgement;
    // The hold that closes a cycle is not followed, so every chain ends.
    row = judgement?.cause === 'CYCLE' ? undefined : judgement?.on;
  }
  return false;
}
