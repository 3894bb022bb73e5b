import { addToGroup } from '../values/add-to-group';
import { append, EMPTY } from './append';
import { applyEdits, Coalescing, Reach, Recorder, Target, Write } from './edits';
import { batch, enqueue, whenIdle } from './notifications';

/** `TransactionOptions`, as the journal takes them. */
interface StepOptions {
  label?: string;
  history?: boolean;
  coalesce?: Coalescing;
}

// These hold the open transaction, and are back to nothing whenever the outermost call returns.
let writes: Write[] = EMPTY;
/** Functions that take back a change which is no edit, such as a registration. */
const cancels: (() => void)[] = [];
let depth = 0;
let label: string | undefined;
let coalesce: Coalescing | undefined;
let undoable = true;
let current: Write | undefined;

/** Runs `work` as a transaction: if it throws, all of its writes are taken back. */
export function atomically<R>(work: () => R, options?: StepOptions): R {
  return batch(() => {
    const firstWrite = writes.length;
    const firstCancel = cancels.length;
    const outerLabel = label;
    const outerCoalesce = coalesce;
    const outerUndoable = undoable;
    if (options) {
      label ??= options.label;
      coalesce ??= options.coalesce;
      undoable &&= options.history !== false;
    }
    depth++;
    try {
      return work();
    } catch (error) {
      abort(firstWrite, firstCancel);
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
 * Makes one write; a destroyed holder ignores it. If an earlier optimistic change is rejected, the
 * write is rerun: `perform` is called again. So `perform` has to read the holder anew each time.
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
    edits: EMPTY,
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

/**
 * Runs `task` now, or else right after the running write, in the same transaction. It may write.
 */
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
  entry.edits = EMPTY;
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
export function unlessAborted(task: () => void): void {
  if (!depth) return batch(task);
  let isAborted = false;
  onAbort(() => (isAborted = true));
  // As `prepare`, it runs before any subscriber can add a write.
  enqueue({ prepare: () => isAborted || task(), deliver: () => undefined });
}

/** Whether a transaction or a write is open, and so may yet be taken back. */
export function inTransaction(): boolean {
  return depth > 0;
}

/** Whether `target`, or without one any holder, may show half a transaction right now. */
export function isHalfDone(target?: Target): boolean {
  return (target ? target.openWriteCount : writes.length) > 0;
}

/** Takes back the end of the open transaction, from this write and this cancel function on. */
function abort(firstWrite: number, firstCancel: number): void {
  for (const entry of writes.splice(firstWrite).reverse()) {
    entry.target.openWriteCount--;
    entry.perform = undefined;
    revert(entry);
  }
  for (const cancel of cancels.splice(firstCancel).reverse()) cancel();
}

function finish(): void {
  const done = writes;
  const doneLabel = label;
  const doneCoalesce = coalesce;
  writes = EMPTY;
  label = coalesce = undefined;
  if (cancels.length) cancels.length = 0;
  for (const entry of done) {
    const { backlog } = entry.target;
    entry.target.openWriteCount = 0;
    if (backlog) backlog.add(entry);
    else entry.perform = undefined;
  }
  // Most transactions are one write, which needs no sorting by store.
  if (done.length === 1) done[0].target.owner?.recorder.record(done, doneLabel, doneCoalesce);
  else byRecorder(done).forEach((own, recorder) => recorder?.record(own, doneLabel, doneCoalesce));
}

function byRecorder(done: Write[]): Map<Recorder | undefined, Write[]> {
  const groups = new Map<Recorder | undefined, Write[]>();
  for (const entry of done) addToGroup(groups, entry.target.owner?.recorder, entry);
  return groups;
}
