// What `npm start` and `npm test` share. It runs before any package is installed.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { findBrowser } from './find-browser.cjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

/** Runs a shell command in view of the user, and tells whether it succeeded. */
export function run(command) {
  console.log(`\n> ${command}`);
  return spawnSync(command, { shell: true, stdio: 'inherit' }).status === 0;
}

export function fail(message) {
  console.error(`\n${message}`);
  process.exit(1);
}

/** Installs the workspace's packages if one is missing or at a wrong version. */
export function ensurePackages() {
  if (spawnSync('npm ls --include=dev', { shell: true, stdio: 'ignore' }).status === 0) return;
  if (!run('npm ci --include=dev --no-audit --no-fund')) fail('Could not install the packages.');
}

/** Installs system packages if this process may, and tells whether it did. */
export function installFromDebian(packages) {
  return (
    process.getuid?.() === 0 &&
    run(
      'apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y ' +
        `--no-install-recommends ${packages}`,
    )
  );
}

/** Gets a browser to test in, if there is none. */
export function ensureBrowser() {
  const { CHROME_BIN } = process.env;
  if (CHROME_BIN && !existsSync(CHROME_BIN)) {
    fail(`CHROME_BIN is ${CHROME_BIN}, which does not exist. Give it a full path, or unset it.`);
  }
  // A font is named because the browser only recommends one, and text has no size without it.
  if (!findBrowser()) installFromDebian('chromium-headless-shell fonts-dejavu-core');
  if (!findBrowser()) run('npx playwright install chromium');
  if (!findBrowser()) {
    fail(
      'The tests need Chrome or Chromium. Install one (Debian: `sudo apt-get install chromium-headless-shell`, ' +
        'macOS: `brew install --cask google-chrome`), or set CHROME_BIN to its path.',
    );
  }
}
