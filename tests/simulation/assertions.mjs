import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { shrinkFailure, storyOf } from './explain.mjs';
import { loadLibrary } from './library.mjs';
import { SEED } from './sequences.mjs';
import { Tally } from './tally.mjs';

/** Plays the sequences of one of `simulations.mjs`, and stops at the first failure. */
export async function assertSequencesPass(simulation, t) {
  const { play, sequenceAt, sequences, excuses } = simulation;
  const keel = await loadLibrary();
  const tally = new Tally(excuses);
  for (let index = 0; index < sequences; index++) {
    const sequence = sequenceAt(SEED, index);
    const result = await play(keel, sequence);
    if (result.error) {
      const shrunk = await shrinkFailure(simulation, keel, sequence, result.check);
      const story = await storyOf(simulation, keel, shrunk);
      assert.fail(`Sequence ${index} of seed ${SEED}, shrunk:\n${story}`);
    }
    tally.add(result);
  }
  for (const line of tally.lines()) t.diagnostic(line);
  assert.deepEqual(tally.overCap(), [], 'An excuse was used more often than its cap allows.');
}

export function assertExcusesQuote({ excuses }, pages) {
  const read = (page) => readFileSync(new URL(`../../docs/${page}`, import.meta.url), 'utf8');
  const manual = pages.map(read).join(' ').replace(/\s+/g, ' ');
  const quotes = Object.values(excuses).map(({ limit }) => limit);
  assert.deepEqual(
    quotes.filter((quote) => !manual.includes(quote)),
    [],
  );
}
