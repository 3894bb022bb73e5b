// Plays SEQUENCES sequences without stopping, and tells the shortest stories of each failed check.
import { shrinkFailure, storyOf } from './explain.mjs';
import { loadLibrary } from './library.mjs';
import { SEED } from './sequences.mjs';
import { SIMULATIONS } from './simulations.mjs';
import { Tally } from './tally.mjs';

const { CHECK = '', STORIES = 1, WORLD = 'single' } = process.env;
const simulation = SIMULATIONS[WORLD];
if (!simulation) throw new Error(`WORLD is one of: ${Object.keys(SIMULATIONS).join(', ')}.`);
const { play, sequenceAt, sequences, excuses } = simulation;
/** One check can fail for several reasons, so more sequences are shrunk than are told. */
const SHRUNK_PER_STORY = 2;

const keel = await loadLibrary();
const tally = new Tally(excuses);
const failures = new Map();
for (let index = 0; index < sequences; index++) {
  const result = await play(keel, sequenceAt(SEED, index));
  tally.add(result);
  if (!result.error) continue;
  if (!failures.has(result.check)) failures.set(result.check, []);
  failures.get(result.check).push(index);
}

for (const [check, indexes] of failures) {
  if (!new RegExp(CHECK).test(check)) continue;
  const byKinds = new Map();
  for (const index of indexes.slice(0, STORIES * SHRUNK_PER_STORY)) {
    const sequence = await shrinkFailure(simulation, keel, sequenceAt(SEED, index), check);
    const kinds = new Set(sequence.moves.map(({ kind }) => kind).sort());
    byKinds.set([...kinds].join(), { index, sequence });
  }
  const shortestFirst = [...byKinds.values()].sort(
    (one, other) => one.sequence.moves.length - other.sequence.moves.length,
  );
  for (const { index, sequence } of shortestFirst.slice(0, STORIES)) {
    console.log(`=== ${check} (seed ${SEED}, sequence ${index})`);
    console.log(`${await storyOf(simulation, keel, sequence)}\n`);
  }
}

console.log(tally.lines().join('\n'));
for (const name of tally.overCap()) console.log(`OVER ITS CAP: ${name}`);
for (const [check, { length }] of failures) console.log(`FAILED ${length} times: ${check}`);
process.exitCode = failures.size || tally.overCap().length ? 1 : 0;
