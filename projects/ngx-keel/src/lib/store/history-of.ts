import { Signal } from '@angular/core';
import { hasEdits, Write } from '../change/edits';
import { unlessAborted } from '../change/journal';
import { settledComputed } from '../change/settled-computed';
import { CONTENT } from '../holders/content';
import { Members, MEMBERS } from './members';
import { isUnsaved, someWrite, Step } from './step';
import { Store } from './store';

/** What `historyOf` tells of a store's history. */
export interface StoreHistory {
  /** The label of the step that `rollback()` would undo. */
  readonly undoLabel: Signal<string | undefined>;
  /** The label of the step that `redo()` would make again. */
  readonly redoLabel: Signal<string | undefined>;
  /**
   * Whether there are changes since the saved point. Until `markSaved()`, that point is the start.
   */
  readonly dirty: Signal<boolean>;
  /** Puts the saved point here, and ends coalescing. In a transaction, "here" is its end. */
  markSaved(): void;
}

const histories = /* @__PURE__ */ new WeakMap<Store, StoreHistory>();

/**
 * Gives what undo and redo would do, and whether there are unsaved changes. Each call for a store
 * gives the same object.
 *
 * ```ts
 * const history = historyOf(store);
 * transaction(() => title.set('Lisbon'), { label: 'Rename' });
 * history.undoLabel(); // 'Rename'
 * history.dirty(); // true, until markSaved() or rollback()
 * ```
 */
export function historyOf(store: Store): StoreHistory {
  if (!histories.has(store)) histories.set(store, createStoreHistory(store[MEMBERS]));
  return histories.get(store)!;
}

function createStoreHistory(members: Members): StoreHistory {
  const { history } = members;
  const { steps } = history;
  const unsaved = (steps.unsaved = new Set(steps.past.toArray().filter(isUnsaved)));
  const tracked = <T>(read: () => T): Signal<T> =>
    settledComputed(() => {
      history.track();
      return read();
    });
  return {
    undoLabel: tracked(() => steps.next(true)?.label),
    redoLabel: tracked(() => steps.next(false)?.label),
    dirty: tracked(() => isDirty(members, unsaved)),
    markSaved: () => unlessAborted(() => markSaved(members, unsaved)),
  };
}

function isDirty({ byName, history }: Members, unsaved: Set<Step>): boolean {
  // Changes count for as long as their holder is in the store and has not been flushed.
  const counts = (target: Write['target'], serial: number): boolean =>
    target.owner?.recorder === history &&
    serial >= Math.max(target.owner.joinedAt, target.flushedAt);
  const isChange = (write: Write): boolean => counts(write.target, write.serial) && hasEdits(write);

  for (const step of unsaved) if (someWrite(step, isChange)) return true;
  // What is left are the traces of steps that the history no longer has.
  for (const { holder, unsavedAt } of byName.values()) {
    const content = holder[CONTENT];
    if (counts(content, unsavedAt)) return true;
    // From the end, since the log may start with many rejected writes.
    const { log } = content;
    for (let i = log.length; i--;) if (log[i].isUnsaved && isChange(log[i])) return true;
  }
  return false;
}

function markSaved({ byName, history }: Members, unsaved: Set<Step>): void {
  for (const step of unsaved) step.wasAppliedAtSave = step.isApplied;
  unsaved.clear();
  for (const member of byName.values()) {
    member.unsavedAt = -1;
    for (const write of member.holder[CONTENT].log) write.isUnsaved = false;
  }
  history.openStep = undefined;
  history.fire();
}
