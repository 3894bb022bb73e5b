import { mkdirSync, writeFileSync } from 'node:fs';
import { SCENARIOS } from '../scenarios/index.mjs';
import { chart } from './chart.mjs';
import { writeSections } from './page.mjs';
import { byCase, figuresTable, peerWinsTable, summaryTable } from './tables.mjs';
import { targetsTable } from './targets.mjs';

/** Writes a summary of a full run into the manual, and all of it beside the benchmark. */
export async function publish(results, machine) {
  const casesWhere = (test) => figuresTable(byCase(results).filter(test).flat());
  const isGrowth = ([{ scenario }]) => SCENARIOS[scenario].isGrowth;
  const isAlone = (group) => group.every(({ contender }) => ['keel', 'floor'].includes(contender));

  mkdirSync('docs/images', { recursive: true });
  writeFileSync('docs/images/benchmark.svg', chart(results));
  await writeSections({ summary: summaryTable(results), 'peer-wins': peerWinsTable(results) });
  await writeSections(
    {
      machine,
      targets: targetsTable(results),
      'string-ids': casesWhere((group) => !isAlone(group) && group[0].ids === 'string'),
      'integer-ids': casesWhere((group) => group[0].ids === 'integer'),
      alone: casesWhere((group) => isAlone(group) && !isGrowth(group)),
      growth: casesWhere(isGrowth),
    },
    'bench/README.md',
  );
  console.log('\nWrote docs/performance.md, docs/images/benchmark.svg and bench/README.md.');
}
