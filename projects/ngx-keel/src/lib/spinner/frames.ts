import type { Release } from './dom';

/** Work on the DOM that yields wherever it switches between reading and writing. */
export type FramePhases = Generator<void, void>;

/** Up to this many jobs also run as they are added. More would force too many layouts. */
const FEW = 10;

declare const Zone: { root: { run<R>(work: () => R): R } } | undefined;

const jobs = /* @__PURE__ */ new Set<() => FramePhases>();
let frame = 0;

/**
 * Runs a job on every frame. All jobs go through their phases together, and so share a few layouts.
 */
export function onEveryFrame(job: () => FramePhases): Release {
  // A simulated DOM, such as jsdom, has no timeline and no layout to follow. Endless frames would
  // only keep its fake timers from running out.
  if (!document.timeline) return () => undefined;
  if (!jobs.size) {
    // In the zone of a fakeAsync test, endless frames would make `flush()` give up.
    if (typeof Zone === 'undefined') requestFrame();
    else Zone.root.run(requestFrame);
  }
  jobs.add(job);
  if (jobs.size <= FEW) runInPhases([job]);
  return () => {
    jobs.delete(job);
    if (!jobs.size) cancelAnimationFrame(frame);
  };
}

function requestFrame(): void {
  frame = requestAnimationFrame(() => {
    requestFrame();
    runInPhases([...jobs]);
  });
}

function runInPhases(due: (() => FramePhases)[]): void {
  let running = due.map((job) => job());
  while (running.length) running = running.filter((phases) => !phases.next().done);
}
