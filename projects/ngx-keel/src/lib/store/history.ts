import { append } from '../change/append';
import { applyEdits, Recorder, ValueEdit, Write } from '../change/edits';
import { KeelError } from '../change/errors';
import { atomically, onAbort, openWrites, write } from '../change/journal';
import { enqueue, Notice } from '../change/notifications';
import { Trigger } from '../change/trigger';
import { CoalescingStep } from './coalescing-step';
import { canUndo, hasEffect, isSpent, isWorthKeeping, rememberUnsaved, Step } from './step';
import { StepStacks } from './step-stacks';

/** Makes steps of one store's writes, and undoes and redoes them. It fires when they change. */
export class History extends Trigger implements Recorder {
  inspector: Recorder['inspector'];
  readonly steps: StepStacks;
  /** The latest step, while the next one can still join it. */
  openStep: CoalescingStep | undefined;
  /** Queued, because nothing may be thrown away while a transaction can still be taken back. */
  readonly #tidying: Notice = { deliver: () => this.#tidy() };
  #mustSweep = false;
  #collected: Write[] | undefined;
  #stepCount = 0;

  constructor(limit: number) {
    super();
    this.steps = new StepStacks(limit);
  }

  collect(entry: Write): void {
    this.#collected = append(this.#collected, entry);
  }

  endStep(label?: string, word?: string): void {
    const all = this.#collected;
    if (!all) return;
    this.#collected = undefined;
    // Before a coalesced run merges their edits away.
    const changed = this.inspector && all.filter((entry) => entry.edits.length);
    const writes = all.every(isWorthKeeping) ? all : this.#withoutSpent(all);
    if (writes.length) this.#record(writes, label, word);
    this.inspector?.(
      label,
      changed!.map((entry) => entry.target),
    );
  }

  review(): void {
    this.steps.effectsChanged();
    this.fire();
    enqueue(this.#tidying);
  }

  amend(edit: ValueEdit, before: unknown, after: unknown): void {
    edit.before = before;
    edit.after = after;
    this.review();
  }

  released(entry: Write): void {
    if (entry.isUnsaved) rememberUnsaved(entry);
    if (this.openStep || !entry.edits.length) enqueue(this.#tidying);
  }

  /** Every holder has dropped its part of the history, whose memory is to be freed at once. */
  cleared(): void {
    this.#mustSweep = true;
    this.review();
  }

  undo(): void {
    atomically(() => this.#replayNext(true), { history: false, label: 'rollback' });
  }

  redo(): void {
    atomically(() => this.#replayNext(false), { history: false, label: 'redo' });
  }

  #withoutSpent(writes: Write[]): Write[] {
    return writes.filter((entry) => {
      if (isWorthKeeping(entry)) return true;
      // It was committed within its own transaction.
      if (entry.undoable && entry.edits.length) {
        rememberUnsaved(entry);
        this.fire();
      }
      return false;
    });
  }

  #record(writes: Write[], label: string | undefined, word: string | undefined): void {
    const isEffective = writes.some(canUndo);
    const run = this.openStep && !isSpent(this.openStep.step) ? this.openStep : undefined;
    // Writes without effect join whatever their word, so that they do not end the run.
    if (run && (!isEffective || word === run.word)) {
      if (isEffective && !hasEffect(run.step)) this.steps.effectsChanged();
      if (isEffective) run.step.label ??= label;
      run.add(writes);
    } else {
      const serial = this.#stepCount++;
      const step: Step = {
        serial,
        label,
        writes,
        isApplied: true,
        wasAppliedAtSave: false,
      };
      const startsRun = isEffective && word !== undefined && this.steps.limit > 0;
      this.openStep = startsRun ? new CoalescingStep(step, word) : undefined;
      this.steps.add(step);
    }
    if (isEffective) {
      this.steps.endRedo();
      this.#compactRun();
      this.fire();
    }
    this.steps.trim();
  }

  #compactRun(): void {
    if (this.openStep?.compact() && !hasEffect(this.openStep.step)) this.review();
  }

  #tidy(): void {
    this.#compactRun();
    this.steps.tidy(this.#mustSweep);
    this.#mustSweep = false;
    this.steps.trim();
  }

  /** Undoes or redoes a step by new writes, so that this too can be taken back or rejected. */
  #replayNext(backward: boolean): void {
    this.#refuseAfterWrite();
    const steps = this.steps.moveNext(backward);
    if (!steps.length) return;
    const { openStep: run } = this;
    this.openStep = undefined;
    this.fire();
    onAbort(() => {
      this.steps.moveLast(steps.length, !backward);
      this.openStep = run;
      this.fire();
    });
    const putBack = (): void => {
      for (const step of steps.splice(0)) this.steps.putBack(step, backward);
    };
    for (const { writes } of steps) {
      for (const entry of backward ? [...writes].reverse() : writes) {
        if (!isWorthKeeping(entry)) continue;
        entry.target.owner?.restoring();
        write(entry.target, () => applyEdits(entry, backward));
        const replay = openWrites().at(-1)!;
        replay.replayedBy = this;
        replay.onRejected = putBack;
      }
    }
  }

  /** A write of the open transaction is in no step yet, so undo would pass over it. */
  #refuseAfterWrite(): void {
    const writes = openWrites();
    // What precedes an earlier undo or redo was checked then.
    for (let i = writes.length - 1; i >= 0 && writes[i].replayedBy !== this; i--) {
      if (writes[i].target.owner?.recorder === this && canUndo(writes[i])) {
        throw new KeelError(
          'UNDO_AFTER_WRITE',
          'Undo or redo follows a write in one transaction. Call it first, or throw to go back.',
        );
      }
    }
  }
}
