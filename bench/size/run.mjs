// Measures what each use of the built package adds to a production application.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs, promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { ensurePackages, fail, run } from '../../scripts/setup.mjs';
import { table, writeSections } from '../speed/report/page.mjs';
import { contentProblems } from './contents.mjs';
import { USES } from './uses.mjs';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const kB = (bytes) => `${(bytes / 1000).toFixed(2)} kB`;

async function build(app) {
  const out = resolve('tmp/size', app);
  const ng = resolve('node_modules/@angular/cli/bin/ng.js');
  const args = [ng, 'build', `--browser=apps/${app}.ts`, `--output-path=${out}`];
  await promisify(execFile)(process.execPath, args, { cwd: 'bench/size' }).catch((error) =>
    fail(`Could not build apps/${app}.ts.\n${error.stderr}`),
  );
  const code = readFileSync(`${out}/browser/main.js`, 'utf8');
  const { inputs } = readJson(`${out}/stats.json`).outputs['main.js'];
  const files = Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0);
  return { code, files, bytes: gzipSync(code, { level: 9 }).length };
}

const { values, positionals } = parseArgs({
  options: { write: { type: 'boolean' }, 'skip-build': { type: 'boolean' } },
  allowPositionals: true,
});
const uses = USES.filter(({ app }) => !positionals.length || positionals.includes(app));
if (uses.length < positionals.length)
  fail(`The uses are: ${USES.map(({ app }) => app).join(', ')}.`);
if (values.write && positionals.length) fail('--write needs every use: name none.');

if (!values['skip-build']) {
  ensurePackages();
  if (!run('npm run build')) fail('Could not build the library.');
}

const bundles = {};
const queue = new Set(uses.flatMap(({ app, baseline }) => [baseline, app])).values();
const work = async () => {
  for (const app of queue) bundles[app] = await build(app);
};
await Promise.all([work(), work()]);

const problems = [];
const rows = uses.map(({ app, baseline, budget, title, parts }) => {
  const added = bundles[app].bytes - bundles[baseline].bytes;
  if (added > budget) problems.push(`${title} adds ${added} bytes; its budget is ${budget}.`);
  problems.push(...contentProblems(bundles[app], parts).map((problem) => `${title} ${problem}.`));
  return [title, kB(added), kB(budget)];
});

const figures = table(['Use', 'Adds', 'Budget'], rows);
console.log(figures);
if (values.write) {
  const { version } = readJson('node_modules/@angular/core/package.json');
  await writeSections({ size: `${figures}\n\nBuilt with Angular ${version}.` });
}
if (problems.length) fail(problems.join('\n'));
