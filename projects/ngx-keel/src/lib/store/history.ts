import { applyEdits, Coalescing, OpenStep, Recorder, ValueEdit, Write } from '../change/edits';
import { KeelError } from '../change/errors';
import { atomically, onAbort, openWrites, write } from '../change/journal';
import { enqueue, Notice } from '../change/notifications';
import { Trigger } from '../change/trigger';
import { canUndo, hasEffect, isSpent, isWorthKeeping, rememberUnsaved, Step } from './step';
import { StepStacks } from './step-stacks';

/** One undo or redo, which its writes remember in case they are rejected. */
export interface StepReplay {
  readonly history: History;
  readonly steps: Step[];
  readonly backward: boolean;
}

/**
 * Makes undo steps of one store's writes, and undoes and redoes them. It fires when the steps
 * change.
 */
export class History extends Trigger implements Recorder {
  inspector: Recorder['inspector'];
  readonly steps: StepStacks;
  openStep: OpenStep<Step> | undefined;
  /** Queued, because nothing may be thrown away while a transaction can still be taken back. */
  readonly #tidying: Notice = { deliver: () => this.#tidy() };
  #mustSweep = false;
  #stepCount = 0;

  constructor(limit: number) {
    super();
    this.steps = new StepStacks(limit);
  }

  record(all: Write[], label?: string, coalesce?: Coalescing): void {
    // Before coalescing merges their edits away.
    const changed = this.inspector && all.filter((entry) => entry.edits.length);
    const canUndoAll = all.every(canUndo);
    const writes = canUndoAll ? all : this.#withoutSpent(all);
    if (writes.length) this.#addStep(writes, canUndoAll || writes.some(canUndo), label, coalesce);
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
      // `commit` was called later in the write's own transaction.
      if (entry.undoable && entry.edits.length) {
        rememberUnsaved(entry);
        this.fire();
      }
      return false;
    });
  }

  #addStep(writes: Write[], isEffective: boolean, label?: string, coalesce?: Coalescing): void {
    const open = this.openStep && !isSpent(this.openStep.step) ? this.openStep : undefined;
    // Writes without effect join whatever their key, so that they do not close the step.
    if (open && (!isEffective || coalesce?.key === open.key)) {
      if (isEffective && !hasEffect(open.step)) this.steps.effectsChanged();
      if (isEffective) open.step.label ??= label;
      open.add(writes);
    } else {
      const serial = this.#stepCount++;
      const step: Step = { serial, label, writes, isApplied: true, wasAppliedAtSave: false };
      this.openStep = isEffective && this.steps.limit ? coalesce?.open(step) : undefined;
      this.steps.add(step, isEffective);
    }
    if (isEffective) {
      this.steps.endRedo();
      this.#compactOpenStep();
      this.fire();
    }
    this.steps.trim();
  }

  #compactOpenStep(): void {
    if (this.openStep?.compact() && !hasEffect(this.openStep.step)) this.review();
  }

  #tidy(): void {
    this.#compactOpenStep();
    this.steps.tidy(this.#mustSweep);
    this.#mustSweep = false;
    this.steps.trim();
  }

  /** Undoes or redoes a step by new writes, so that an undo too can be taken back or rejected. */
  #replayNext(backward: boolean): void {
    this.#refuseAfterWrite();
    const steps = this.steps.moveNext(backward);
    if (!steps.length) return;
    const { openStep } = this;
    this.openStep = undefined;
    this.fire();
    onAbort(() => {
      this.steps.moveLast(steps.length, !backward);
      this.openStep = openStep;
      this.fire();
    });
    const replay: StepReplay = { history: this, steps, backward };
    for (const { writes } of steps) {
      for (const entry of backward ? [...writes].reverse() : writes) {
        if (!isWorthKeeping(entry)) continue;
        entry.target.owner?.restoring();
        write(entry.target, () => applyEdits(entry, backward));
        openWrites().at(-1)!.replay = replay;
      }
    }
  }

  /** A write of the open transaction is in no step yet, so undo would pass over it. */
  #refuseAfterWrite(): void {
    const writes = openWrites();
    // What precedes an earlier undo or redo was checked then.
    for (let i = writes.length - 1; i >= 0 && writes[i].replay?.history !== this; i--) {
      if (writes[i].target.owner?.recorder === this && canUndo(writes[i])) {
        throw new KeelError(
          'UNDO_AFTER_WRITE',
          'Undo or redo follows a write in one transaction. Call it first, or throw to go back.',
        );
      }
    }
  }
}
