import { applyEdits, Recorder, Target, Write } from './edits';
import { batch } from './notifications';

/** How a transaction enters the history. */
export interface TransactionOptions {
  /** Names the step in developer tools. */
  label?: string;
  /** `false` makes no step and keeps redo: for data that came from a server. */
  history?: boolean;
  /** Joins the previous step if that had the same word: for typing in a field. */
  coalesce?: string;
}

interface Journal {
  readonly writes: Write[];
  /** Take back what is no edit, such as a registration. */
  readonly cancels: (() => void)[];
  label: string | undefined;
  coalesce: string | undefined;
  history: boolean;
}

// Both are unset whenever the outermost call returns.
let journal: Journal | undefined;
let runningEdits: unknown[] | undefined;

/** Runs `work` so that all of it stands or none does. It is handed the writes made so far. */
export function atomically<R>(work: (writes: Write[]) => R, options?: TransactionOptions): R {
  return batch(() => {
    const outermost = !journal;
    const open = (journal ??= {
      writes: [],
      cancels: [],
      label: undefined,
      coalesce: undefined,
      history: true,
    });
    const { writes, cancels, label, coalesce, history } = open;
    const firstWrite = writes.length;
    const firstCancel = cancels.length;
    if (options) {
      open.label ??= options.label;
      open.coalesce ??= options.coalesce;
      open.history &&= options.history !== false;
    }
    try {
      return work(writes);
    } catch (error) {
      writes.splice(firstWrite).reverse().forEach(revert);
      for (const cancel of cancels.splice(firstCancel).reverse()) cancel();
      open.label = label;
      open.coalesce = coalesce;
      throw error;
    } finally {
      open.history = history;
      if (outermost) {
        journal = undefined;
        finish(open);
      }
    }
  });
}

/**
 * Makes one write; a destroyed holder ignores it. `run` is called again if an earlier optimistic
 * change is rejected, so it has to look at the holder anew each time.
 */
export function write<R>(target: Target, run: () => R): R | undefined {
  if (target.destroyed) return undefined;
  return atomically((writes) => {
    const entry: Write = {
      target,
      serial: target.writeCount++,
      undoable: journal!.history,
      edits: [],
      run,
      pending: 0,
    };
    try {
      return collectEdits(entry.edits, run);
    } finally {
      // Last, because any write that an updater made itself took effect before this one.
      writes.push(entry);
    }
  });
}

/** Adds an edit that a holder has just made to the running write. */
export function recordEdit(edit: unknown): void {
  runningEdits?.push(edit);
}

/** Runs `run` with the edits that it makes going to `edits`. */
export function collectEdits<R>(edits: unknown[] | undefined, run: () => R): R {
  const outer = runningEdits;
  runningEdits = edits;
  try {
    return run();
  } finally {
    runningEdits = outer;
  }
}

/** Takes back the latest write of a holder, leaving no trace. */
export function revert(entry: Write): void {
  collectEdits(undefined, () => applyEdits(entry, true));
  entry.edits = [];
}

/** Calls `cancel` if the open transaction throws. */
export function onAbort(cancel: () => void): void {
  journal?.cancels.push(cancel);
}

/** Whether holders may show half a transaction right now. */
export function isHalfDone(): boolean {
  return !!journal?.writes.length;
}

function finish({ writes, label, coalesce }: Journal): void {
  const shares = new Map<Recorder, Write[]>();
  for (const entry of writes) {
    const { log, owner, destroyed } = entry.target;
    if (!destroyed && (entry.pending || log.length)) log.push(entry);
    else entry.run = undefined;
    if (!owner) continue;
    const share = shares.get(owner.recorder);
    if (share) share.push(entry);
    else shares.set(owner.recorder, [entry]);
  }
  for (const [recorder, share] of shares) recorder.record(share, label, coalesce);
}
