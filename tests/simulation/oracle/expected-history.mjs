import { fail } from '../violation.mjs';

// A step is `{ label, changes }`, and a change is `{ row, part, before, after }`. Its part is a leaf,
// 'presence' or 'order'. A change that `isDropped` has left the history. One with a `doubt`, which
// names an excuse, may have.
const mayRemain = (change) => !change.isDropped || change.row.excuse;
const mustRemain = (change) => !change.isDropped && !change.doubt && !change.row.excuse;

/** The undo and redo stacks that a client should have. */
export class ExpectedHistory {
  #stacks = { undo: [], redo: [] };
  #count = 0;
  /** The step that more typing in the same leaf would join. */
  #typing;

  /** Adds a step, or coalesces the typing with the latest. Gives the step's label. */
  record(changes, isTyping) {
    const [{ row, part }] = changes;
    const last = this.#typing?.changes.at(-1);
    const joins = isTyping && last?.row === row && last.part === part && mustRemain(last);
    const step = joins ? this.#typing : { label: `step${++this.#count}`, changes: [] };
    for (const change of changes) change.step = step;
    step.changes.push(...changes);
    if (!joins) this.#stacks.undo.push(step);
    this.#stacks.redo = [];
    this.#typing = isTyping ? step : undefined;
    return step.label;
  }

  /** Checks the label that the library offers for 'undo' or 'redo'. */
  check(direction, label, noteExcuse) {
    const step = this.#stacks[direction].findLast((one) => {
      if (one.changes.some(mustRemain)) return true;
      const excuse = one.changes.find(({ doubt }) => doubt)?.doubt;
      if (excuse) noteExcuse(excuse);
      return one.label === label;
    });
    if (step && step.label !== label) {
      fail('a step stays in the history', `${direction} offers ${label}, and not ${step.label}`);
    }
    if (label && !step?.changes.some(mayRemain)) {
      fail('a refused or lost step leaves the history', `${direction} offers ${label}`);
    }
  }

  /** Moves a step, whose label `check` has accepted, to the other stack. Gives its changes. */
  take(direction, label) {
    if (!label) return [];
    this.#typing = undefined;
    const from = this.#stacks[direction];
    const [step] = from.splice(from.findLastIndex((one) => one.label === label));
    this.#stacks[direction === 'undo' ? 'redo' : 'undo'].push(step);
    return step.changes.filter(mayRemain);
  }
}
