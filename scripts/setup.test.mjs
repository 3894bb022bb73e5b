import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, it } from 'node:test';

const setup = new URL('setup.mjs', import.meta.url);
const installChromium = ': > "$PATH/chromium"';

/** Calls one function of the setup on a machine whose only commands are the given shell scripts. */
function onMachine(call, { commands = {}, uid = 1000, env } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'keel-setup-'));
  const log = join(folder, 'log');
  writeFileSync(log, '');
  for (const [name, body] of Object.entries(commands)) {
    const script = `#!/bin/sh\necho "${name} $1" >> "${log}"\n${body}\n`;
    writeFileSync(join(folder, name), script, { mode: 0o755 });
  }
  const program = `process.getuid = () => ${uid}; import('${setup}').then((m) => m.${call}())`;
  const { status, stderr } = spawnSync(process.execPath, ['-e', program], {
    env: { PATH: folder, PLAYWRIGHT_BROWSERS_PATH: folder, ...env },
    encoding: 'utf8',
  });
  const ran = readFileSync(log, 'utf8').split('\n').filter(Boolean);
  rmSync(folder, { recursive: true });
  return { status, stderr, ran };
}

// Elsewhere, a browser is also found outside PATH.
describe('the setup of npm start and npm test', { skip: process.platform !== 'linux' }, () => {
  it('installs packages only when one is missing', () => {
    assert.deepEqual(onMachine('ensurePackages', { commands: { npm: '' } }).ran, ['npm ls']);
    const { ran, status } = onMachine('ensurePackages', { commands: { npm: '[ "$1" = ci ]' } });
    assert.deepEqual([ran, status], [['npm ls', 'npm ci'], 0]);
  });

  it('installs nothing when there is a browser', () => {
    const commands = { chromium: '', 'apt-get': '', npx: '' };
    const { ran, status } = onMachine('ensureBrowser', { commands, uid: 0 });
    assert.deepEqual([ran, status], [[], 0]);
  });

  it("gets Debian's browser as root, and Playwright's otherwise", () => {
    const commands = { 'apt-get': installChromium, npx: installChromium };
    const root = onMachine('ensureBrowser', { commands, uid: 0 });
    assert.deepEqual([root.ran, root.status], [['apt-get update', 'apt-get install'], 0]);
    const user = onMachine('ensureBrowser', { commands });
    assert.deepEqual([user.ran, user.status], [['npx playwright'], 0]);
  });

  it('says what to install when neither works', () => {
    const commands = { 'apt-get': 'exit 1', npx: 'exit 1' };
    const { status, stderr } = onMachine('ensureBrowser', { commands, uid: 0 });
    assert.equal(status, 1);
    assert.match(stderr, /sudo apt-get install chromium/);
  });

  it('names a CHROME_BIN that does not exist', () => {
    const { status, stderr } = onMachine('ensureBrowser', { env: { CHROME_BIN: '/no/chrome' } });
    assert.equal(status, 1);
    assert.match(stderr, /CHROME_BIN is \/no\/chrome/);
  });
});
