import { isValueEdit, Target, ValueEdit, Write } from '../change/edits';
import { recordInto, revert } from '../change/journal';
import { hasSameFields } from '../values/objects';
import { Backlog } from './backlog';
import { putStepsBack } from './rejected-undo';

/** Leaves a holder as if these writes, which are in its log, had never been made. */
export function takeOut(target: Target, backlog: Backlog, writes: Write[]): void {
  const isSeparable =
    writes.every((write) => backlog.isIndependent(write)) &&
    new Set(writes.map((write) => write.key)).size === writes.length;
  const isDone = isSeparable && writes.every((write) => takeOutAlone(target, backlog, write));
  for (const write of writes) write.perform = undefined;
  if (!isDone) revertAndRerun(backlog, backlog.since(new Set(writes)));
  for (const write of writes) {
    putStepsBack(write);
    write.onRejected?.();
  }
}

/** Takes writes back, and reruns those that have not been rejected. */
function revertAndRerun(backlog: Backlog, writes: Write[]): void {
  [...writes].reverse().forEach(revert);
  for (const write of writes) rerun(backlog, write);
}

/** Takes out a write, and touches no row but its own. False if that turns out not to be enough. */
function takeOutAlone(target: Target, backlog: Backlog, write: Write): boolean {
  const [edit] = write.edits;
  write.perform = undefined;
  if (!edit) return true;
  if (isValueEdit(edit)) return correctValue(target, backlog, write, edit);
  revertAndRerun(backlog, [write, ...backlog.laterWithKey(write)]);
  return true;
}

/**
 * Puts a value back to before an edit, and reruns its later writes until one gives the same result
 * as before. The remaining writes would then give the same results too, so the value skips to its
 * latest.
 */
function correctValue(target: Target, backlog: Backlog, rejected: Write, edit: ValueEdit): boolean {
  const { row } = edit;
  const read = (): unknown => (row ? row.value : target.read());
  const put = (after: unknown): void =>
    recordInto(undefined, () => target.apply({ row, before: read(), after }, false));
  const latest = read();
  const formerEdits = new Map([[rejected, rejected.edits]]);
  let former = edit.after;

  rejected.edits = [];
  put(edit.before);
  for (const write of backlog.laterWithKey(rejected)) {
    if (hasSameFields(read(), former)) {
      put(latest);
      break;
    }
    if (write.edits.length) former = (write.edits[0] as ValueEdit).after;
    formerEdits.set(write, write.edits);
    write.edits = [];
    if (!rerun(backlog, write)) {
      // The rerun has changed an id, which concerns other rows. The caller starts afresh.
      for (const [touched, edits] of formerEdits) touched.edits = edits;
      put(latest);
      return false;
    }
  }
  return true;
}

/** Returns whether the write has touched only its own row or State. */
function rerun(backlog: Backlog, write: Write): boolean {
  try {
    if (write.perform) recordInto(write, write.perform);
  } catch (error) {
    // The write's caller returned long ago, so only the console is left for the error.
    revert(write);
    console.error('ngx-keel: a write failed after a rejected change, and was dropped.', error);
  }
  return backlog.checkReach(write);
}
