// Finds out whether the machine is idle. The load average cannot tell, since it counts the
// benchmark's own processes.
import { cpus } from 'node:os';
import { setTimeout } from 'node:timers/promises';

const SAMPLE_MS = 500;
/** From this share of the processors' time on, other work disturbs the figures. */
const BUSY_FROM = 0.1;
const BUSY = '**The machine was busy with other work: times are too high, and verdicts unsure.**';

const shares = [];

function processorTimes() {
  const times = cpus().map((core) => core.times);
  const sum = (values) => values.reduce((total, value) => total + value, 0);
  return { idle: sum(times.map(({ idle }) => idle)), all: sum(times.flatMap(Object.values)) };
}

/** Call it between measurements, while no contender is at work. */
export async function sampleOtherWork() {
  const [before, ownBefore] = [processorTimes(), process.cpuUsage()];
  await setTimeout(SAMPLE_MS);
  const after = processorTimes();
  // This process may still be collecting garbage.
  const { user, system } = process.cpuUsage(ownBefore);
  const notOthers = after.idle - before.idle + (user + system) / 1000;
  shares.push(Math.max(0, 1 - notOthers / (after.all - before.all)));
}

export function describeOtherWork() {
  const mean = shares.reduce((total, share) => total + share, 0) / shares.length;
  const sentence = `Between measurements, other work used ${Math.round(100 * mean)}% of the processors.`;
  return mean < BUSY_FROM ? sentence : `${sentence}\n\n${BUSY}`;
}
