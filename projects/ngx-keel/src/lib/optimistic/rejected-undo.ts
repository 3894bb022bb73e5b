import { Write } from '../change/edits';
import { StepReplay } from '../store/history';
import { Step } from '../store/step';
import { StepStacks } from '../store/step-stacks';

/**
 * If a rejected write was an undo or a redo, its steps go back to the stack that they came from.
 */
export function putStepsBack({ replay }: Write): void {
  if (!replay) return;
  const { history, steps, backward } = replay as StepReplay;
  // The other writes of the same undo share this array, and find it empty.
  for (const step of steps.splice(0)) putBack(history.steps, step, backward);
}

/** Returns a step to its place in time on one stack, wherever later calls have left it. */
function putBack(stacks: StepStacks, step: Step, isApplied: boolean): void {
  const index = stacks.stack(step.isApplied).findLastIndex((other) => other === step);
  if (index >= 0) stacks.take(step.isApplied, index, 1);
  const liesBelow = (other: Step): boolean => other.serial < step.serial === isApplied;
  stacks.place(step, isApplied, stacks.stack(isApplied).findLastIndex(liesBelow) + 1);
}
