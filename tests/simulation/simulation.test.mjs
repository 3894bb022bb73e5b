import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { shrinkFailure, storyOf } from './explain.mjs';
import { loadLibrary } from './library.mjs';
import { EXCUSES } from './oracle/excuses.mjs';
import { play } from './play.mjs';
import { SEED, sequenceAt, SEQUENCES } from './sequences.mjs';
import { Tally } from './tally.mjs';

test('clients on a bad network do what the manual says', async (t) => {
  const keel = await loadLibrary();
  const tally = new Tally();
  for (let index = 0; index < SEQUENCES; index++) {
    const sequence = sequenceAt(SEED, index);
    const result = await play(keel, sequence);
    if (result.error) {
      const story = await storyOf(keel, await shrinkFailure(keel, sequence, result.check));
      assert.fail(`Sequence ${index} of seed ${SEED}, shrunk:\n${story}`);
    }
    tally.add(result);
  }
  for (const line of tally.lines()) t.diagnostic(line);
  assert.deepEqual(tally.overCap(), [], 'An excuse was used more often than its cap allows.');
});

test('each excuse quotes the manual', () => {
  const read = (page) => readFileSync(new URL(`../../docs/${page}`, import.meta.url), 'utf8');
  const manual = ['server.md', 'server-rules.md', 'failed-saves.md', 'history.md']
    .map(read)
    .join(' ')
    .replace(/\s+/g, ' ');
  const quotes = Object.values(EXCUSES).map(({ limit }) => limit);
  assert.deepEqual(
    quotes.filter((quote) => !manual.includes(quote)),
    [],
  );
});
