import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { runSteps } from './run-steps.mjs';

async function run(...steps) {
  let log = '';
  const failed = await runSteps(steps, (text) => (log += text));
  return { failed, lines: log.split('\n').filter((line) => !/^(> |Took |$)/.test(line)) };
}

describe('the steps of npm test', { skip: process.platform === 'win32' }, () => {
  it('run side by side, and print one after another', { timeout: 60_000 }, async (t) => {
    const folder = mkdtempSync(join(tmpdir(), 'keel-steps-'));
    t.after(() => rmSync(folder, { recursive: true }));
    const file = join(folder, 'second-has-printed');
    const { failed, lines } = await run(
      { command: `echo a; until [ -e "${file}" ]; do sleep 0.01; done; echo b` },
      { command: `seq 100000 >&2; touch "${file}"` },
    );
    assert.deepEqual([failed, lines.slice(0, 3), lines.length], [[], ['a', 'b', '1'], 100_002]);
  });

  it('go on after a failure, but for those that need the failed one', async () => {
    const broken = { command: 'exit 1' };
    const sound = { command: 'echo sound' };
    const blocked = { command: 'echo blocked', needs: [sound, broken] };
    const free = { command: 'echo free', needs: [sound] };
    assert.deepEqual(await run(broken, sound, blocked, free), {
      failed: [broken, blocked],
      lines: ['sound', 'Not run, because a step that it needs has failed.', 'free'],
    });
  });
});
