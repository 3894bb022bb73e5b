import { createQuickCheck } from '../values/quick-check';
import { Deque } from './deque';
import { Coalescing, isInHistory, isValueEdit, OpenStep, ValueEdit, Write } from './edits';

/**
 * Turns a `coalesce` key into what the history takes. The history is handed the code along with the
 * key, so that an application which never coalesces does not ship that code.
 */
export function coalescing(key: string | undefined): Coalescing | undefined {
  return key === undefined ? key : { key, open: (step) => new CoalescingStep(step, key) };
}

/** Keeps one edit for each State or row of an undo step, however many writes join the step. */
class CoalescingStep<Step extends { writes: Write[] }> implements OpenStep<Step> {
  /** Writes that have yet to be merged. A write that may be rerun holds up the later ones. */
  readonly #waiting = new Deque<Write>();
  /** The one edit so far of each row, or of each State. */
  readonly #latest = new Map<unknown, [Write, ValueEdit]>();
  /** Writes that have lost all their edits. They leave the step together, which is cheaper. */
  #emptiedCount = 0;

  constructor(
    readonly step: Step,
    readonly key: string,
  ) {
    for (const write of step.writes) this.#waiting.push(write);
  }

  add(writes: Write[]): void {
    for (const write of writes) {
      this.step.writes.push(write);
      this.#waiting.push(write);
    }
  }

  compact(): boolean {
    const obsolete = new Map<Write, Set<unknown>>();
    const drop = (write: Write, edit: unknown): unknown =>
      obsolete.set(write, (obsolete.get(write) ?? new Set()).add(edit));
    while (this.#waiting.length && !this.#waiting.at(0)!.perform) {
      const write = this.#waiting.shift();
      if (isInHistory(write)) for (const edit of write.edits) this.#merge(write, edit, drop);
    }
    for (const [write, edits] of obsolete) {
      write.edits = write.edits.filter((edit) => !edits.has(edit));
      if (!write.edits.length) this.#emptiedCount++;
    }
    if (this.#emptiedCount * 2 >= this.step.writes.length) {
      this.step.writes = this.step.writes.filter((write) => write.perform || write.edits.length);
      this.#emptiedCount = 0;
    }
    return obsolete.size > 0;
  }

  /** The later edit is the one that stays, because `sync` may hold on to it. */
  #merge(write: Write, edit: unknown, drop: (write: Write, edit: unknown) => void): void {
    // Rows came or went, and an earlier edit must stay on its side of that.
    if (!isValueEdit(edit)) return this.#latest.clear();
    const { target } = write;
    const subject = edit.row ?? target;
    const [earlierWrite, earlier] = this.#latest.get(subject) ?? [];
    this.#latest.set(subject, [write, edit]);
    if (!earlier || !isInHistory(earlierWrite!)) return;
    if (target.controller?.canReplay(earlier) === false) return;

    target.controller?.willCoalesce(earlier, edit);
    if (Object.is(earlier.after, edit.before)) edit.before = earlier.before;
    // A write without history came between the two edits, and undo has to leave that write alone.
    else if (target.merge)
      edit.before = target.merge(edit.before, { from: earlier.after, to: earlier.before });
    else return;

    drop(earlierWrite!, earlier);
    if (endsWhereItBegan(edit)) {
      drop(write, edit);
      this.#latest.delete(subject);
    }
  }
}

function endsWhereItBegan({ row, before, after }: ValueEdit): boolean {
  // A row is compared by its fields, whatever its class.
  const contents = (value: unknown): unknown => (row ? Object.assign({}, value) : value);
  return createQuickCheck()(contents(before), contents(after));
}
