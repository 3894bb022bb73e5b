import { mkdirSync, writeFileSync } from 'node:fs';
import { chart } from './chart.mjs';
import { writeSections } from './page.mjs';
import { figuresTable, peerWinsTable } from './tables.mjs';
import { targetsTable } from './targets.mjs';

/** Writes the results of a full run into the manual. */
export async function publish(results, machine) {
  const withIds = (kind) => figuresTable(results.filter(({ ids }) => ids === kind));
  mkdirSync('docs/images', { recursive: true });
  writeFileSync('docs/images/benchmark.svg', chart(results));
  await writeSections({
    machine,
    targets: targetsTable(results),
    'peer-wins': peerWinsTable(results),
    'string-ids': withIds('string'),
    'integer-ids': withIds('integer'),
  });
  console.log('\nWrote docs/performance.md and docs/images/benchmark.svg.');
}
