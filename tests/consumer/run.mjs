// Usage: npm run test:consumers -- [20] [21] [22] [options]
//   --keep <folder>  Keeps the applications there, outside this checkout, for the next run.
//   --only <check>   Runs just this check, in a kept application. It can be repeated.
//   --skip-build     Takes the library in dist as it is.
import { execSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { pack } from '../../scripts/package/pack.mjs';
import { ensureBrowser, fail, run } from '../../scripts/setup.mjs';
import { Application } from './application.mjs';
import { runBackOffice } from './run-back-office.mjs';
import { runJest, runSpecs } from './run-specs.mjs';
import { visit } from './visit.mjs';

// The CLI and its builder are pinned: a release that is just out may lack a package that it needs.
const CONSUMERS = [
  {
    angular: '20',
    cli: '20.3.43',
    from: tarball,
    flags: '--minimal --no-standalone',
    ngModule: true,
    zone: true,
  },
  { angular: '21', cli: '21.2.32', from: gitUrl, flags: '--minimal --zoneless' },
  {
    angular: '22',
    cli: '22.3.0',
    from: tarball,
    flags: '--ssr',
    ssr: true,
    node: '24',
    checks: ['signal-forms', 'back-office', 'specs', 'jest'],
  },
];

// Every application gets `page`, and the others if it names them.
const CHECKS = {
  page: (app) => app.serve((address) => visit(address, app.consumer)),
  'signal-forms': (app) => app.serve(testSignalForms),
  'back-office': runBackOffice,
  specs: runSpecs,
  jest: runJest,
};

const { values: options, positionals } = parseArgs({
  options: {
    keep: { type: 'string' },
    only: { type: 'string', multiple: true },
    'skip-build': { type: 'boolean' },
  },
  allowPositionals: true,
});

function testSignalForms(address) {
  process.env.CONSUMER_ADDRESS = address;
  if (!run('npx playwright test --config tests/consumer/signal-forms'))
    throw new Error('The tests of Signal Forms failed.');
}

let isBuilt = options['skip-build'];
function buildLibrary() {
  isBuilt ||= run('npm run build');
  if (!isBuilt) throw new Error('The library did not build.');
}

function tarball(folder) {
  buildLibrary();
  return pack(folder);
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

async function prepare(app, folder) {
  if (options.only) {
    buildLibrary();
    return app.replaceLibrary();
  }
  const source = app.consumer.from(folder);
  await step('ng new', () => app.create());
  await step(`install ${source}, and ng add twice`, () => app.add(source));
  app.configure();
}

async function check(consumer, folder) {
  console.log(`\nAngular ${consumer.angular} ${consumer.flags}`);
  const app = new Application(join(folder, `angular-${consumer.angular}`), consumer);
  const available = ['page', ...(consumer.checks ?? [])];
  const names = options.only ?? available;
  if (names.some((name) => !available.includes(name)))
    throw new Error(`--only takes one of ${available.join(', ')}.`);
  await prepare(app, folder);
  for (const name of names) await step(name, () => CHECKS[name](app));
  console.log(`Passed on ${app.versions()}`);
}

const known = CONSUMERS.map(({ angular }) => angular);
const wanted = positionals.length > 0 ? positionals : known;
if (wanted.some((name) => !known.includes(name))) fail(`Choose among ${known.join(', ')}.`);
if (options.only && !options.keep) fail('--only needs the --keep folder of an earlier run.');

ensureBrowser();
const folder = options.keep
  ? resolve(options.keep)
  : mkdtempSync(join(tmpdir(), 'keel-consumers-'));
mkdirSync(folder, { recursive: true });
for (const consumer of CONSUMERS.filter(({ angular }) => wanted.includes(angular))) {
  await check(consumer, folder).catch((error) => {
    console.error(`Failed on Angular ${consumer.angular}: ${error.message}`);
    process.exitCode = 1;
  });
}
if (!options.keep) rmSync(folder, { recursive: true });
