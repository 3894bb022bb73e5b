import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { PassThrough } from 'node:stream';

/**
 * Runs shell commands side by side, each once the earlier steps that it `needs` have passed.
 * Their output is printed one step after another. Gives the steps that did not pass.
 * @param {{ command: string, needs?: object[] }[]} steps
 */
export async function runSteps(steps, print = (text) => process.stdout.write(text)) {
  const runs = new Map();
  for (const step of steps) {
    const output = new PassThrough();
    const needs = (step.needs ?? []).map((needed) => runs.get(needed).passed);
    runs.set(step, { output, passed: runAfter(needs, step.command, output) });
  }

  const failed = [];
  for (const [step, { output, passed }] of runs) {
    print(`\n> ${step.command}\n`);
    for await (const text of output) print(text);
    if (!(await passed)) failed.push(step);
  }
  return failed;
}

async function runAfter(needs, command, output) {
  if ((await Promise.all(needs)).includes(false)) {
    output.end('Not run, because a step that it needs has failed.\n');
    return false;
  }
  const start = performance.now();
  const child = spawn(command, { shell: true, stdio: ['ignore', 'pipe', 'pipe'] });
  // Not `pipe`, which would hold the command up until its output has its turn.
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (data) => output.write(data));
  const [status] = await once(child, 'close');
  output.end(`Took ${Math.round((performance.now() - start) / 1000)} s.\n`);
  return status === 0;
}
