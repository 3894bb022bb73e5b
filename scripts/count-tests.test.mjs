import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';

const script = fileURLToPath(new URL('count-tests.mjs', import.meta.url));

function count(...lines) {
  const { stdout, status } = spawnSync(process.execPath, [script], { input: lines.join('\n') });
  return [stdout.toString().trim(), status];
}

test('the count sums Karma, node:test in both formats, and Playwright', () => {
  const result = count(
    'Chrome Headless 156.0.0.0 (Linux 0.0.0): Executed 100 of 100\x1b[32m SUCCESS\x1b[39m (1 secs)',
    'ℹ tests 20\nℹ pass 20\nℹ fail 0\nℹ cancelled 0',
    '# tests 1\n# pass 1\n# fail 0',
    '  3 passed (4.1s)',
  );
  assert.deepEqual(result, ['124 passed, 0 failed', 0]);
});

test('the count fails with the failures of every runner', () => {
  const result = count(
    'Chrome Headless 156.0.0.0 (Linux 0.0.0): Executed 100 of 100 (2 FAILED) (1 secs / 1 secs)',
    'ℹ pass 20\nℹ fail 3\nℹ cancelled 1',
    '  4 failed\n    a.e2e.ts:1:1 › one\n  3 passed (1.0m)',
  );
  assert.deepEqual(result, ['121 passed, 10 failed', 1]);
});

test('the count fails when no test ran', () => {
  assert.deepEqual(count('Build failed'), ['0 passed, 0 failed', 1]);
});
