import { append } from './append';
import { applyEdits, Reach, Target, Write } from './edits';
import { batch, enqueue, whenIdle } from './notifications';

/** How a transaction enters the history. */
export interface TransactionOptions {
  /** Names the step, for `historyOf` and developer tools. */
  label?: string;
  /** `false` makes no step and keeps redo: for what the user should not undo. */
  history?: boolean;
  /** Joins the previous step if that had the same word: for typing in a field. */
  coalesce?: string;
}

const NO_EDITS: unknown[] = [];

// These hold the open transaction, and are back to nothing whenever the outermost call returns.
let writes: Write[] = [];
/** Take back what is no edit, such as a registration. */
const cancels: (() => void)[] = [];
let depth = 0;
let label: string | undefined;
let coalesce: string | undefined;
let undoable = true;
let current: Write | undefined;

/** Runs `work` so that all of it stands or none does. */
export function atomically<R>(work: () => R, options?: TransactionOptions): R {
  return batch(() => {
    const firstWrite = writes.length;
    const firstCancel = cancels.length;
    const [outerLabel, outerCoalesce, outerUndoable] = [label, coalesce, undoable];
    label ??= options?.label;
    coalesce ??= options?.coalesce;
    undoable &&= options?.history !== false;
    depth++;
    try {
      return work();
    } catch (error) {
      for (const entry of writes.splice(firstWrite).reverse()) {
        entry.target.openWriteCount--;
        entry.perform = undefined;
        revert(entry);
      }
      for (const cancel of cancels.splice(firstCancel).reverse()) cancel();
      label = outerLabel;
      coalesce = outerCoalesce;
      throw error;
    } finally {
      undoable = outerUndoable;
      if (!--depth) finish();
    }
  });
}

/**
 * Makes one write; a destroyed holder ignores it. `perform` is called again if an earlier optimistic
 * change is rejected, so it has to look at the holder anew each time.
 */
export function write<R>(
  target: Target,
  perform: () => R,
  reach?: Reach,
  key?: unknown,
): R | undefined {
  if (target.destroyed) return undefined;
  const serial = target.writeCount++;
  const entry: Write = {
    target,
    serial,
    undoable,
    edits: NO_EDITS,
    perform,
    pending: 0,
    reach,
    key,
  };
  return atomically(() => {
    let result: R;
    try {
      result = recordInto(entry, perform);
    } finally {
      // Last, because any write that an updater made itself took effect before this one.
      writes = append(writes, entry);
      target.openWriteCount++;
    }
    if (entry.followers) for (const task of entry.followers.splice(0)) task();
    return result;
  });
}

/** Runs `task` now, or else right after the running write, in the same transaction. It may write. */
export function afterWrite(task: () => void): void {
  if (current) (current.followers ??= []).push(task);
  else task();
}

/** Adds an edit that a holder has just made to the running write. */
export function recordEdit(edit: unknown): void {
  if (current) current.edits = append(current.edits, edit);
}

/** The write that is making edits now. There is none while a write is being taken back. */
export function currentWrite(): Write | undefined {
  return current;
}

/** Runs `perform` with the edits that it makes going to `entry`, or else nowhere. */
export function recordInto<R>(entry: Write | undefined, perform: () => R): R {
  const outer = current;
  current = entry;
  try {
    return perform();
  } finally {
    current = outer;
  }
}

/** Takes back the latest write of a holder, leaving no trace. */
export function revert(entry: Write): void {
  recordInto(undefined, () => applyEdits(entry, true));
  entry.edits = NO_EDITS;
}

/** The writes of the open transaction so far. */
export function openWrites(): readonly Write[] {
  return writes;
}

/** Runs `work` in the open transaction, and gives the writes that it made. */
export function writesMadeBy(work: () => void): Write[] {
  const first = writes.length;
  work();
  return writes.slice(first);
}

/** Calls `cancel` if the open transaction throws. */
export function onAbort(cancel: () => void): void {
  if (depth) cancels.push(cancel);
}

/** Runs `task` now, or after the open transaction if there is one. */
export function outsideTransaction(task: () => void): void {
  if (depth) whenIdle(task);
  else batch(task);
}

/** Runs `task` now, or after the open transaction unless that throws. */
export function onceItStands(task: () => void): void {
  if (!depth) return batch(task);
  let stands = true;
  onAbort(() => (stands = false));
  // As `prepare`, it runs before any subscriber can add a write.
  enqueue({ prepare: () => stands && task(), deliver: () => undefined });
}

/** Whether a transaction or a write is open, and so may yet be taken back. */
export function inTransaction(): boolean {
  return depth > 0;
}

/** Whether `target`, or without one any holder, may show half a transaction right now. */
export function isHalfDone(target?: Target): boolean {
  return (target ? target.openWriteCount : writes.length) > 0;
}

function finish(): void {
  const done = writes;
  writes = [];
  const [doneLabel, doneCoalesce] = [label, coalesce];
  label = coalesce = undefined;
  if (cancels.length) cancels.length = 0;
  for (const entry of done) {
    const { backlog, owner } = entry.target;
    entry.target.openWriteCount = 0;
    if (backlog) backlog.add(entry);
    else entry.perform = undefined;
    owner?.recorder.collect(entry);
  }
  for (const { target } of done) target.owner?.recorder.endStep(doneLabel, doneCoalesce);
}
