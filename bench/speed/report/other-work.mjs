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

/** Call it between measurements, while the benchmark itself has no process at work. */
export async function sampleOtherWork() {
  const before = processorTimes();
  await setTimeout(SAMPLE_MS);
  const after = processorTimes();
  shares.push(1 - (after.idle - before.idle) / (after.all - before.all));
}

export function describeOtherWork() {
  const mean = shares.reduce((total, share) => total + share, 0) / shares.length;
  const sentence = `Between measurements, other work used ${Math.round(100 * mean)}% of the processors.`;
  return mean < BUSY_FROM ? sentence : `${sentence}\n\n${BUSY}`;
}
