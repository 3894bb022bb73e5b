import { Deque } from '../change/deque';
import { inTransaction } from '../change/journal';
import { hasEffect, isSpent, isUnsaved, isWorthKeeping, rememberUnsaved, Step } from './step';

/** How many edits a sweep may visit for each write that was added and each call of `tidy`. */
const SWEEP_ALLOWANCE = 8;

/** The steps to undo and those to redo, each with the next one last, held to the limit. */
export class StepStacks {
  past = new Deque<Step>();
  future = new Deque<Step>();
  /**
   * Kept from the first `historyOf` on: the steps that were made, undone or redone since the saved
   * point.
   */
  unsaved: Set<Step> | undefined;
  /** How many past steps have an effect. After a change of effects it is counted when needed. */
  #undoCount: number | undefined = 0;
  /** Below zero after a sweep that cost more than was allowed so far. */
  #sweepBudget = 0;

  constructor(readonly limit: number) {}

  /** The step that an undo, or else a redo, would take. */
  next(backward: boolean): Step | undefined {
    const stack = this.stack(backward);
    // Spent steps on top go at once, or each call would pass over them again.
    if (!inTransaction()) {
      const last = stack.findLastIndex((step) => !isSpent(step));
      for (const step of stack.splice(last + 1)) this.#discard(step);
    }
    return stack.at(stack.findLastIndex(hasEffect));
  }

  /** Adds a new step, which is applied and unsaved. */
  add(step: Step, isEffective: boolean): void {
    this.#sweepBudget += SWEEP_ALLOWANCE * step.writes.length;
    this.past.push(step);
    if (isEffective && this.#undoCount !== undefined) this.#undoCount++;
    this.unsaved?.add(step);
  }

  /** Moves the next step to the other stack, with the steps without effect that follow it. */
  moveNext(backward: boolean): Step[] {
    const from = this.stack(backward);
    let first = from.findLastIndex(hasEffect);
    if (first < 0) return [];
    while (!backward && first > 0 && !hasEffect(from.at(first - 1)!)) first--;
    return this.moveLast(from.length - first, backward);
  }

  /** Moves `count` steps to the other stack, and gives them in the order of their moving. */
  moveLast(count: number, backward: boolean): Step[] {
    const steps = this.take(backward, this.stack(backward).length - count, count).reverse();
    for (const step of steps) this.place(step, !backward);
    return steps;
  }

  /** Puts a step on a stack, by default on top. */
  place(step: Step, isApplied: boolean, index = this.stack(isApplied).length): void {
    this.stack(isApplied).splice(index, 0, step);
    step.isApplied = isApplied;
    this.#count(step, 1);
    if (isUnsaved(step)) this.unsaved?.add(step);
    else this.unsaved?.delete(step);
  }

  take(isApplied: boolean, index: number, count: number): Step[] {
    const steps = this.stack(isApplied).splice(index, count);
    for (const step of steps) this.#count(step, -1);
    return steps;
  }

  stack(isApplied: boolean): Deque<Step> {
    return isApplied ? this.past : this.future;
  }

  endRedo(): void {
    while (this.future.length) this.#discard(this.future.shift());
  }

  /** Some steps may have lost or gained their effect. */
  effectsChanged(): void {
    this.#undoCount = undefined;
  }

  /** Drops the oldest steps beyond the limit. */
  trim(): void {
    if (this.past.length <= this.limit) return;
    this.#undoCount ??= this.past.toArray().filter(hasEffect).length;
    while (this.#undoCount > this.limit || (!this.limit && this.past.length)) {
      const allHaveEffect = this.#undoCount === this.past.length;
      const oldest = this.past.shift();
      if (allHaveEffect || hasEffect(oldest)) this.#undoCount--;
      this.#discard(oldest);
    }
  }

  /**
   * Frees the writes that can never be undone again. That takes a sweep of the whole history, so
   * in a burst of calls most are skipped, unless `force`d. No result depends on a sweep.
   */
  tidy(force: boolean): void {
    this.#sweepBudget += SWEEP_ALLOWANCE;
    if (force) this.#sweepBudget = 0;
    if (this.#sweepBudget < 0) return;
    this.past = this.#swept(this.past);
    this.future = this.#swept(this.future);
  }

  #swept(stack: Deque<Step>): Deque<Step> {
    const kept = new Deque<Step>();
    for (const step of stack.toArray()) {
      step.writes = step.writes.filter((write) => {
        const stays = isWorthKeeping(write);
        if (stays) this.#sweepBudget -= write.edits.length || 1;
        else if (isUnsaved(step)) rememberUnsaved(write);
        return stays;
      });
      if (step.writes.length) kept.push(step);
      else this.#discard(step);
    }
    return kept;
  }

  #count(step: Step, change: number): void {
    if (this.#undoCount === undefined) return;
    if (step.isApplied && hasEffect(step)) this.#undoCount += change;
  }

  #discard(step: Step): void {
    if (isUnsaved(step)) step.writes.forEach(rememberUnsaved);
    this.unsaved?.delete(step);
  }
}
