import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { fail } from '../../scripts/setup.mjs';
import { CONTENDERS } from './contenders/index.mjs';
import { buildTable, inChromium, inNode, takeTurns } from './players.mjs';
import { bundle, install, OUT } from './prepare.mjs';
import { describeMachine } from './report/machine.mjs';
import { sampleOtherWork } from './report/other-work.mjs';
import { publish } from './report/publish.mjs';
import { figuresTable } from './report/tables.mjs';
import { targetsTable } from './report/targets.mjs';
import { SCENARIOS } from './scenarios/index.mjs';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string' },
    ids: { type: 'string' },
    size: { type: 'string' },
    quick: { type: 'boolean' },
    profile: { type: 'boolean' },
    'skip-build': { type: 'boolean' },
  },
});
const [WARM_UP_MS, TURN_MS] = options.quick ? [100, 20] : [250, 40];

/** The names that start with one of the `words`; with no word, all. */
function choose(names, words = []) {
  const unknown = words.find((word) => !names.some((name) => name.startsWith(word)));
  if (unknown) fail(`"${unknown}" is none of: ${names.join(', ')}.`);
  return names.filter((name) => !words.length || words.some((word) => name.startsWith(word)));
}

function jobsOf(scenario, contenders) {
  return SCENARIOS[scenario].cases
    .filter(({ size, ids }) => ids === (options.ids ?? ids) && size === +(options.size ?? size))
    .flatMap(({ size, ids, only = contenders }) =>
      contenders
        .filter((contender) => only.includes(contender))
        .map((contender) => ({ scenario, size, ids, contender })),
    );
}

/** For what is not timed. Samples are taken one at a time. */
async function onAllCores(items, work) {
  const queue = items.values();
  const drain = async () => {
    for (const item of queue) await work(item);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, drain));
}

/** Runs the jobs of one scenario. */
async function measure(scenario, jobs) {
  const rounds = Math.min(SCENARIOS[scenario].rounds, options.quick ? 3 : Infinity);
  const entries = jobs.map((job) => ({ job, samples: [], canPlay: false }));
  try {
    await onAllCores(entries, async (entry) => {
      entry.player = scenario === 'table' ? await inChromium() : inNode(entry.job, options);
      entry.canPlay = await entry.player.ask('setUp', entry.job);
      if (entry.canPlay) await entry.player.ask('warmUp', WARM_UP_MS);
    });
    const playing = entries.filter(({ canPlay }) => canPlay);
    await takeTurns(playing, rounds, TURN_MS);
    await onAllCores(playing, async (entry) => (entry.views = await entry.player.ask('check')));
    return entries.map(({ job, player, samples, views }) => {
      const median = samples.toSorted((a, b) => a - b)[samples.length >> 1];
      return { ...job, median, samples, views, browser: player.browser };
    });
  } finally {
    await Promise.all(entries.map(({ player }) => player?.close()));
  }
}

const contenders = choose(Object.keys(CONTENDERS), options.only?.split(','));
const work = choose(Object.keys(SCENARIOS), positionals)
  .map((scenario) => [scenario, jobsOf(scenario, contenders)])
  .filter(([, jobs]) => jobs.length);
if (!work.length) fail('No case matches these filters.');

install({ skipBuild: options['skip-build'] });
await Promise.all(contenders.map((contender) => bundle(contender)));
if (work.some(([scenario]) => scenario === 'table')) buildTable();

const results = [];
for (const [scenario, jobs] of work) {
  const start = performance.now();
  const measured = await measure(scenario, jobs);
  const seconds = Math.round((performance.now() - start) / 1000);
  console.log(`\n${scenario}, in ${seconds} s\n${figuresTable(measured)}`);
  results.push(...measured);
  await sampleOtherWork();
}
console.log(`\n${targetsTable(results)}`);
writeFileSync(`${OUT}/results.json`, JSON.stringify(results));

const isFullRun = !positionals.length && Object.keys(options).every((key) => key === 'skip-build');
if (isFullRun) await publish(results, describeMachine(results));
