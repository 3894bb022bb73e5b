// Times the writes of this checkout beside those of another commit, in one run.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { fail, run } from '../../scripts/setup.mjs';
import { inNode, takeTurns } from './players.mjs';
import { bundle, HOME, install } from './prepare.mjs';
import { describeOtherWork, sampleOtherWork } from './report/other-work.mjs';
import { table, writeSections } from './report/page.mjs';
import { amount, rounded } from './report/tables.mjs';
import { SCENARIOS } from './scenarios/index.mjs';

const WRITES = ['update-watched', 'update-any', 'append', 'pop', 'store-value'];
const SIZE = 10_000;
const [WARM_UP_MS, TURN_MS, TURNS] = [300, 20, 15];
/** Two processes of the same code differ by up to a fifth, so each side gets several. */
const PROCESSES = 9;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { write: { type: 'boolean' }, 'skip-build': { type: 'boolean' } },
});
const [commit] = positionals;
if (!commit) fail('Name a commit: node bench/speed/beside.mjs <commit>');

/** On a virtual machine, slow spells can fill half of a run. They only ever add time. */
const firstDecile = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 10)];

/** Builds the library as it was at `commit`, with today's tools, and gives the package's folder. */
function buildCommit() {
  const hash = String(execFileSync('git', ['rev-parse', '--verify', `${commit}^{commit}`])).trim();
  const folder = resolve('tmp/beside', hash);
  const built = `${folder}/dist/ngx-keel`;
  if (existsSync(`${built}/package.json`)) return built;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  execFileSync('git', ['archive', '--output', `${folder}/source.tar`, hash]);
  execFileSync('tar', ['-xf', 'source.tar'], { cwd: folder });
  symlinkSync(resolve('node_modules'), `${folder}/node_modules`, 'junction');
  if (!run(`cd "${folder}" && npx ng build ngx-keel`)) fail(`Could not build ${commit}.`);
  return built;
}

/** The samples of one process for each side. */
async function measure(scenario, contenders) {
  const sides = contenders.map((contender) => {
    const job = { scenario, size: SIZE, ids: 'string', contender };
    return { job, player: inNode(job, {}), samples: [] };
  });
  try {
    for (const { job, player } of sides) {
      await player.ask('setUp', job);
      await player.ask('warmUp', WARM_UP_MS);
    }
    await takeTurns(sides, TURNS, TURN_MS);
    for (const { player } of sides) await player.ask('check');
    return sides.map(({ samples }) => samples);
  } finally {
    await Promise.all(sides.map(({ player }) => player.close()));
  }
}

install({ skipBuild: options['skip-build'] });
const copy = `${HOME}/node_modules/.ngx-keel-beside`;
rmSync(copy, { recursive: true, force: true });
cpSync(buildCommit(), copy, { recursive: true });
await bundle('keel');
await bundle('keel', 'keel-beside', { 'ngx-keel': `${copy}/fesm2022/ngx-keel.mjs` });

const rows = [];
for (const scenario of WRITES) {
  const pairs = [];
  while (pairs.length < PROCESSES) pairs.push(await measure(scenario, ['keel', 'keel-beside']));
  const [own, other] = [0, 1].map((side) => firstDecile(pairs.flatMap((pair) => pair[side])));
  rows.push([SCENARIOS[scenario].title, amount(own), amount(other), `${rounded(own / other)}×`]);
  await sampleOtherWork();
}
const head = ['Work', 'Now', `At \`${commit}\``, 'Time now'];
const figures = `${table(head, rows)}\n\n${describeOtherWork()}`;
console.log(figures);
if (options.write) await writeSections({ beside: figures }, 'bench/README.md');
