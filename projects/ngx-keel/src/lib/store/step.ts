import { hasEdits, isInHistory, Write } from '../change/edits';
import { Cursor, someFrom } from '../change/some-from';

/**
 * What one undo takes back: a store's writes from one transaction, or from several coalesced ones.
 *
 * A step may have no effect, and be kept all the same: while a change is pending, `set(5)` on a 5
 * does nothing, but it does something once that change is rejected. Users never see such a step.
 * It does not count against the limit, and is undone and redone along with the step before it.
 */
export interface Step extends Cursor {
  /** Rises with each step of a history. */
  readonly serial: number;
  label: string | undefined;
  writes: Write[];
  /** False while it is undone. */
  isApplied: boolean;
  /** What `isApplied` was at the saved point. */
  wasAppliedAtSave: boolean;
}

/** Whether undoing a write would change something. */
export function canUndo(write: Write): boolean {
  return isInHistory(write) && hasEdits(write);
}

/** Whether a write can be undone, or may gain an effect when a pending change is rejected. */
export function isWorthKeeping(write: Write): boolean {
  return isInHistory(write) && (!!write.perform || hasEdits(write));
}

export function hasEffect(step: Step): boolean {
  return someWrite(step, canUndo);
}

/** Whether a step has no effect, and will never have one. */
export function isSpent(step: Step): boolean {
  return !someWrite(step, isWorthKeeping);
}

export function someWrite(step: Step, test: (write: Write) => boolean): boolean {
  return someFrom(step, step.writes, test);
}

export function isUnsaved(step: Step): boolean {
  return step.isApplied !== step.wasAppliedAtSave;
}

/**
 * Leaves a trace of a write that differs from the saved point and is leaving the history, so that
 * the store stays dirty. For a write that may yet be rejected, call it again once that is final.
 */
export function rememberUnsaved(write: Write): void {
  const { owner } = write.target;
  if (write.perform) write.isUnsaved = true;
  else if (owner && hasEdits(write)) owner.unsavedAt = Math.max(owner.unsavedAt, write.serial);
}
