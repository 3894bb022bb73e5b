// Usage: npm run test:consumers -- [20] [21] [22] [--keep <folder outside this checkout>]
import { execSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { pack } from '../../scripts/package/pack.mjs';
import { ensureBrowser, fail, run } from '../../scripts/setup.mjs';
import { Application } from './application.mjs';
import { visit } from './visit.mjs';

// The CLI and its builder are pinned: a release that is just out may lack a package that it needs.
const CONSUMERS = [
  {
    angular: '20',
    cli: '20.3.43',
    from: tarball,
    flags: '--no-standalone',
    ngModule: true,
    zone: true,
  },
  { angular: '21', cli: '21.2.32', from: gitUrl, flags: '--zoneless' },
  { angular: '22', cli: '22.3.0', from: tarball, flags: '--ssr', ssr: true, node: '24' },
];

let packed;
function tarball(folder) {
  if (!packed && !run('npm run build')) throw new Error('The library did not build.');
  return (packed ??= pack(folder));
}

/** Git hands out the last commit, so changes that are not committed go untested. */
function gitUrl() {
  return `git+${pathToFileURL('.')}#${String(execSync('git rev-parse HEAD')).trim()}`;
}

async function step(name, work) {
  const start = performance.now();
  await work();
  console.log(`  ✔ ${name} (${Math.round((performance.now() - start) / 1000)} s)`);
}

async function check(consumer, folder) {
  const source = consumer.from(folder);
  console.log(`\nAngular ${consumer.angular} ${consumer.flags}, from ${source}`);
  const app = new Application(join(folder, `angular-${consumer.angular}`), consumer);
  await step('ng new', () => app.create());
  await step('install, and ng add twice', () => app.add(source));
  await step('ng build', () => app.build());
  await step('in Chromium', () => app.serve((address) => visit(address, consumer)));
  console.log(`Passed on ${app.versions()}`);
}

const { values, positionals } = parseArgs({
  options: { keep: { type: 'string' } },
  allowPositionals: true,
});
const known = CONSUMERS.map(({ angular }) => angular);
const wanted = positionals.length > 0 ? positionals : known;
if (wanted.some((name) => !known.includes(name))) fail(`Choose among ${known.join(', ')}.`);

ensureBrowser();
const folder = values.keep ? resolve(values.keep) : mkdtempSync(join(tmpdir(), 'keel-consumers-'));
mkdirSync(folder, { recursive: true });
for (const consumer of CONSUMERS.filter(({ angular }) => wanted.includes(angular))) {
  await check(consumer, folder).catch((error) => {
    console.error(`Failed on Angular ${consumer.angular}: ${error.message}`);
    process.exitCode = 1;
  });
}
if (!values.keep) rmSync(folder, { recursive: true });
