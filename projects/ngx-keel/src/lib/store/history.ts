import { append } from '../change/append';
import { applyEdits, hasEdits, Recorder, Write } from '../change/edits';
import { KeelError } from '../change/errors';
import { atomically, onAbort, openWrites, write } from '../change/journal';
import { enqueue, Notice } from '../change/notifications';
import { Trigger } from '../change/trigger';

interface Step {
  readonly serial: number;
  writes: Write[];
}

/** Whether a write has an effect, or may yet get one when a pending change is rejected. */
function matters(entry: Write): boolean {
  const { target, serial, undoable, run } = entry;
  return undoable && serial >= target.historyStart && (hasEdits(entry) || !!run);
}

/** A step without effect is blank: it keeps its place, and moves with the step before it. */
function hasEffect(step: Step): boolean {
  return step.writes.some((entry) => hasEdits(entry) && matters(entry));
}

/** The steps of one store, to undo and to redo. */
export class History extends Trigger implements Recorder {
  inspector: Recorder['inspector'];
  readonly #limit: number;
  readonly #pruning: Notice = { deliver: () => this.#prune() };
  #past: Step[] = [];
  #future: Step[] = [];
  #collected: Write[] | undefined;
  #stepCount = 0;
  /** How many of the oldest steps are past the limit. It holds only while there are no blanks. */
  #emptied = 0;
  #mayHaveBlanks = false;
  /** The step that the next one joins if it has the same word. */
  #open: { step: Step; word: string } | undefined;

  constructor(limit: number) {
    super();
    this.#limit = limit;
  }

  get canUndo(): boolean {
    return this.#past.some(hasEffect);
  }

  get canRedo(): boolean {
    return this.#future.some(hasEffect);
  }

  collect(entry: Write): void {
    this.#collected = append(this.#collected, entry);
  }

  endStep(label?: string, word?: string): void {
    const all = this.#collected;
    if (!all) return;
    this.#collected = undefined;
    const writes = all.every(matters) ? all : all.filter(matters);
    if (writes.length && this.#limit) this.#add({ serial: this.#stepCount++, writes }, word);
    this.inspector?.(
      label,
      all.filter((entry) => entry.edits.length).map((entry) => entry.target),
    );
  }

  undo(): void {
    this.#travel(true);
  }

  redo(): void {
    this.#travel(false);
  }

  review(): void {
    this.#mayHaveBlanks = true;
    this.fire();
    // Nothing is thrown away before the transaction ends, since it may yet be taken back.
    enqueue(this.#pruning);
  }

  /** Throws away what can never have an effect again. */
  #prune(): void {
    const prune = (steps: Step[]): Step[] =>
      steps.filter((step) => (step.writes = step.writes.filter(matters)).length);
    this.#past = prune(this.#past);
    this.#future = prune(this.#future);
    this.#emptied = 0;
    if (!this.#open?.step.writes.length) this.#open = undefined;
    this.#mayHaveBlanks = !this.#past.every(hasEffect) || !this.#future.every(hasEffect);
    this.#trim();
  }

  #add(step: Step, word: string | undefined): void {
    const isBlank = !hasEffect(step);
    if (this.#open && (isBlank || word === this.#open.word)) {
      for (const entry of step.writes) this.#open.step.writes.push(entry);
    } else {
      this.#past.push(step);
      this.#open = isBlank || word === undefined ? undefined : { step, word };
    }
    if (isBlank) {
      this.#mayHaveBlanks = true;
    } else {
      if (this.#future.length) this.#future = [];
      this.#trim();
      this.fire();
    }
  }

  #trim(): void {
    const past = this.#past;
    if (past.length <= this.#limit) return;
    if (!this.#mayHaveBlanks) {
      // Emptying the oldest steps, and cutting them off now and then, is quicker than a shift each.
      while (past.length - this.#emptied > this.#limit) past[this.#emptied++].writes = [];
      if (this.#emptied > 100) this.#emptied -= past.splice(0, this.#emptied).length;
      return;
    }
    const excess = past.filter(hasEffect).at(-this.#limit - 1);
    if (excess) past.splice(0, past.indexOf(excess) + 1);
  }

  #travel(backward: boolean): void {
    const work = (): void => {
      const isOurs = (entry: Write): boolean => entry.target.owner?.recorder === this;
      if (openWrites().some((entry) => isOurs(entry) && entry.edits.length && matters(entry))) {
        throw new KeelError(
          'UNDO_AFTER_WRITE',
          'Undo or redo follows a write in one transaction. Call it first, or throw to go back.',
        );
      }
      const open = this.#open;
      const steps = this.#moveSteps(backward);
      const putBack = (): void => this.#putBack(steps, backward);
      onAbort(() => {
        putBack();
        this.#open = open;
      });
      for (const { writes } of steps) {
        for (const entry of backward ? [...writes].reverse() : writes) {
          if (!matters(entry)) continue;
          entry.target.owner?.restoring();
          write(entry.target, () => applyEdits(entry, backward));
          openWrites().at(-1)!.onRejected = putBack;
        }
      }
    };
    atomically(work, { history: false, label: backward ? 'rollback' : 'redo' });
  }

  /** Moves the next step that has an effect to the other stack, with its blanks. */
  #moveSteps(backward: boolean): Step[] {
    const [from, to] = this.#stacks(backward);
    let first = from.length - 1;
    while (first >= 0 && !hasEffect(from[first])) first--;
    if (first < 0) return [];
    while (!backward && first > 0 && !hasEffect(from[first - 1])) first--;
    const steps = from.splice(first).reverse();
    for (const step of steps) to.push(step);
    this.#open = undefined;
    this.fire();
    return steps;
  }

  /** An undo or redo has not happened after all: its steps return to where they were. */
  #putBack(steps: Step[], backward: boolean): void {
    const moved = new Set(steps);
    this.#past = this.#past.filter((step) => !moved.has(step));
    this.#future = this.#future.filter((step) => !moved.has(step));
    const [from] = this.#stacks(backward);
    for (const step of steps) from.push(step);
    from.sort((a, b) => (backward ? a.serial - b.serial : b.serial - a.serial));
    this.review();
  }

  #stacks(backward: boolean): [from: Step[], to: Step[]] {
    return backward ? [this.#past, this.#future] : [this.#future, this.#past];
  }
}
