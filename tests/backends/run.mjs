// Generates an application of each framework, and runs the scenario against them in Chromium.
// Usage: npm run test:backends -- [django] [rails] [nest] [--skip-build]
import { mkdirSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import {
  ensureBrowser,
  ensurePackages,
  fail,
  installFromDebian,
  run,
} from '../../scripts/setup.mjs';

const { values, positionals } = parseArgs({
  options: { 'skip-build': { type: 'boolean' } },
  allowPositionals: true,
});
if (!values['skip-build']) {
  ensurePackages();
  if (!run('npm run build')) fail('Could not build the library.');
}
ensureBrowser();

// Only now, since it needs the packages.
const { FRAMEWORKS } = await import('./frameworks.mjs');
const wanted = FRAMEWORKS.filter(({ name }) => !positionals.length || positionals.includes(name));
if (wanted.length < positionals.length) {
  fail(`Choose among ${FRAMEWORKS.map(({ name }) => name).join(', ')}.`);
}

for (const { name, isInstalled, debianPackages, generate } of wanted) {
  if (!isInstalled() && !(installFromDebian(debianPackages) && isInstalled())) {
    fail(
      `Could not find ${name}. On Debian: \`sudo apt-get install ${debianPackages}\`. ` +
        '`npm run test:backends -- nest` needs only Node.',
    );
  }
  console.log(`Generating the ${name} application`);
  const folder = resolve('tmp/backends', `${name}-shop`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  generate(folder);
}

const projects = wanted.map(({ name }) => `--project=${name}`).join(' ');
if (!run(`npx playwright test --config tests/backends ${projects}`)) process.exitCode = 1;
