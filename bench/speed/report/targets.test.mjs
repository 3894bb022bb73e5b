import assert from 'node:assert/strict';
import { test } from 'node:test';
import { peerWinsTable } from './tables.mjs';
import { targetsTable } from './targets.mjs';

const results = (scenario, size, medians) =>
  Object.entries(medians).map(([contender, median]) => ({
    scenario,
    size,
    ids: 'string',
    contender,
    median,
  }));
const verdicts = (...groups) => targetsTable(groups.flat()).match(/\b(met|missed)\b/g) ?? [];
const PEERS = { 'ngrx-signals': 900, 'ngrx-store': 800, elf: undefined, tanstack: 30 };

test('an update is judged against the fastest peer, and against the floor', () => {
  const judged = (keel, floor) =>
    verdicts(results('update-any', 10_000, { keel, floor, ...PEERS }));
  assert.deepEqual(judged(1, 0.2), ['met', 'missed']);
  assert.deepEqual(judged(2, 1), ['missed', 'met']);
});

test('a cost is flat if it grows little more than the floor does', () => {
  const judged = (keel, floor) =>
    verdicts(results('pop', 1000, { keel: 1, floor: 1 }), results('pop', 100_000, { keel, floor }));
  assert.deepEqual(judged(1.4, 0.5), ['met']);
  assert.deepEqual(judged(1.6, 1), ['missed']);
  assert.deepEqual(judged(5.9, 4), ['met']);
  assert.deepEqual(judged(6.1, 4), ['missed']);
  assert.deepEqual(judged(1, undefined), []);
});

test('ten times the work may cost twenty times the time', () => {
  const judged = (keel) =>
    verdicts(
      results('growth-moves', 10_000, { keel: 1 }),
      results('growth-moves', 100_000, { keel }),
    );
  assert.deepEqual(judged(20), ['met']);
  assert.deepEqual(judged(21), ['missed']);
});

test('a read is judged against the fastest peer', () => {
  const judged = (keel) => verdicts(results('read-plain', 10_000, { keel, ...PEERS }));
  assert.deepEqual(judged(90), ['met']);
  assert.deepEqual(judged(91), ['missed']);
});

test('there is no verdict against every peer when one was left out', () => {
  assert.deepEqual(verdicts(results('move', 10_000, { keel: 1, tanstack: 30 })), []);
});

test('a peer that wins is named, and a baseline is not', () => {
  const wins = (keel) => peerWinsTable(results('read-plain', 1000, { keel, floor: 1, ...PEERS }));
  assert.match(wins(60), /TanStack DB +\| 2×/);
  assert.equal(wins(20), 'In no case.');
});
