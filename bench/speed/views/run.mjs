// Times live views beside their peers. README.md has the method.
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { inNode, takeTurns } from '../players.mjs';
import { HOME, install, OUT } from '../prepare.mjs';
import { sampleOtherWork } from '../report/other-work.mjs';
import { table } from '../report/page.mjs';
import { amount, count, rounded } from '../report/tables.mjs';
import { publish, verdict } from './publish.mjs';

const { values: options } = parseArgs({
  options: {
    write: { type: 'boolean' },
    profile: { type: 'boolean' },
    'skip-build': { type: 'boolean' },
  },
});
const [SMALL, LARGE] = [1000, 100_000];
const [WARM_UP_MS, TURN_MS] = [600, 50];
const PEERS = { tanstack: 'TanStack DB', tinybase: 'TinyBase', computed: '`computed`' };

/** Bundles a contender with the main benchmark's worker, to which it adds these scenarios. */
async function bundle(contender) {
  const { build } = await import('esbuild');
  const contents = `
    import * as contender from './views/contenders/${contender}.mjs';
    import { VIEW_SCENARIOS } from './views/scenarios.mjs';
    import { SCENARIOS } from './scenarios/index.mjs';
    import { serve } from './worker.mjs';
    Object.assign(SCENARIOS, VIEW_SCENARIOS);
    serve(contender);`;
  await build({
    stdin: { contents, resolveDir: HOME },
    bundle: true,
    outfile: `${OUT}/views-${contender}.mjs`,
    platform: 'node',
    format: 'esm',
    define: { ngDevMode: 'false', 'process.env.NODE_ENV': '"production"' },
    // The workspace's own would send `ngx-keel` to the source.
    tsconfigRaw: {},
    ignoreAnnotations: true,
  });
}

/** The median of each job. */
async function measure(scenario, rounds, jobs) {
  const entries = jobs.map(({ contender = 'keel', ...rest }) => {
    const job = { scenario, contender: `views-${contender}`, size: LARGE, ...rest };
    return { job, player: inNode(job, options), samples: [] };
  });
  const askAll = (command, argumentOf) =>
    Promise.all(entries.map(({ job, player }) => player.ask(command, argumentOf?.(job))));
  try {
    await askAll('setUp', (job) => job);
    await askAll('warmUp', () => WARM_UP_MS);
    await takeTurns(entries, rounds, TURN_MS);
    await askAll('check');
    return entries.map(({ samples }) => samples.sort((a, b) => a - b)[rounds >> 1]);
  } finally {
    await Promise.all(entries.map(({ player }) => player.close()));
    await sampleOtherWork();
  }
}

const targets = [];

function atMost(title, keel, otherName, other, limit) {
  const ratio = keel / other;
  const cells = [amount(keel), `${otherName}: ${amount(other)}`, `${rounded(ratio)}× the time`];
  targets.push([title, ...cells, `at most ${limit}×`, verdict(ratio <= limit)]);
}

async function writes() {
  const names = ['ngx-keel', ...Object.values(PEERS)];
  const jobsAt = (size) =>
    ['keel', ...Object.keys(PEERS)].map((contender) => ({ contender, size }));
  const medians = await measure('write', 15, [...jobsAt(SMALL), ...jobsAt(LARGE)]);
  const [small, large] = [medians.slice(0, names.length), medians.slice(names.length)];
  const [keel, ...peers] = large;
  const fastest = Math.min(...peers);
  targets.push([
    'Write and read',
    amount(keel),
    `${names[1 + peers.indexOf(fastest)]}: ${amount(fastest)}`,
    `${rounded(fastest / keel)}× as fast`,
    'at least 40×',
    verdict(fastest / keel >= 40),
  ]);
  atMost('Write and read', keel, `${count(SMALL)} rows`, small[0], 3);
  return table(
    ['Write and read', `${count(SMALL)} rows`, `${count(LARGE)} rows`],
    names.map((name, i) => [name, amount(small[i]), amount(large[i])]),
  );
}

async function builds() {
  for (const [scenario, title] of Object.entries({ build: 'Build', rebuild: 'Rebuild' })) {
    for (const [field, kind] of Object.entries({ n: 'number', name: 'string' })) {
      const [keel, plain] = await measure(scenario, 9, [
        { field },
        { contender: 'computed', field },
      ]);
      atMost(`${title}, ${kind} keys`, keel, PEERS.computed, plain, 1.5);
    }
  }
}

async function unusedViews() {
  const [unread, without] = await measure('unread', 41, [{ hasViews: true }, { hasViews: false }]);
  atMost('Write, views unread', unread, 'no views', without, 1.1);
  const [kept] = await measure('dropped', 1, [{ size: SMALL, count: 100 }]);
  targets.push(['Dropped views', `${kept} of 100 kept`, '', '', 'none kept', verdict(kept === 0)]);
}

function withVersion(name) {
  return `\`${name}\` ${JSON.parse(readFileSync(`${HOME}/node_modules/${name}/package.json`)).version}`;
}

install({ skipBuild: options['skip-build'] });
await Promise.all(['keel', ...Object.keys(PEERS)].map(bundle));
const writesTable = await writes();
await builds();
await unusedViews();
await publish(
  'views',
  `${table(['Case', 'ngx-keel', 'Beside', 'Result', 'Target', 'Verdict'], targets)}\n\n${writesTable}`,
  ['node', '@angular/core', '@tanstack/db', 'tinybase'].map(withVersion).join(', '),
  options.write,
);
