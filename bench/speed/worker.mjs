// One contender on one case, in a process of its own. It works only when it is asked to.
import { SCENARIOS } from './scenarios/index.mjs';

const MAX_BATCH = 100;

/** Makes the function that runs a scenario for `ms`, and gives the mean time of a step in µs. */
function timer({ plan, step, restore, check, isSingle, isAsync }, settle) {
  let batch = 1;
  let isChecked = false;
  return async (ms) => {
    const end = performance.now() + ms;
    let [elapsed, steps] = [0, 0];
    do {
      const planned = plan(batch);
      if (isSingle) globalThis.gc();
      const start = performance.now();
      if (isAsync) for (const one of planned) await step(one);
      else for (const one of planned) step(one);
      if (settle) await settle();
      const took = performance.now() - start;
      // Once before any restoring, which could hide a step that did nothing.
      if (restore && !isChecked) check?.();
      isChecked = true;
      if (restore) planned.reverse().forEach(restore);
      if (settle) await settle();
      elapsed += took;
      steps += batch;
      if (!isSingle && took < 1) batch = Math.min(batch * 2, MAX_BATCH);
    } while (!isSingle && performance.now() < end);
    return (elapsed / steps) * 1000;
  };
}

export function serve(contender) {
  let scenario;
  let sample;
  const commands = {
    async setUp(job) {
      scenario = await SCENARIOS[job.scenario].setUp(contender, job);
      if (!scenario) return false;
      sample = scenario.sample ?? timer(scenario, contender.settle);
      globalThis.gc();
      return true;
    },
    // By processor time, so that a busy machine does not leave the code unoptimized.
    async warmUp(ms) {
      const start = process.cpuUsage();
      while (!scenario.sample && process.cpuUsage(start).user < ms * 1000) await sample(ms / 5);
    },
    sample: (ms) => sample(ms),
    check: () => void scenario.check?.(),
  };
  process.on('message', async ([name, argument]) => {
    process.send({ answer: await commands[name](argument) });
  });
  process.on('disconnect', () => process.exit());
}
