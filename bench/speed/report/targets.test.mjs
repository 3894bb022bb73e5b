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

test('growth is judged as flat or as linear', () => {
  const judged = (scenario, small, large, keel) =>
    verdicts(results(scenario, small, { keel: 1 }), results(scenario, large, { keel }));
  assert.deepEqual(judged('pop', 1000, 100_000, 1.4), ['met']);
  assert.deepEqual(judged('pop', 1000, 100_000, 1.6), ['missed']);
  assert.deepEqual(judged('load', 100_000, 1_000_000, 14), ['met']);
  assert.deepEqual(judged('load', 100_000, 1_000_000, 16), ['missed']);
});

test('there is no verdict against every peer when one was left out', () => {
  assert.deepEqual(verdicts(results('move', 10_000, { keel: 1, tanstack: 30 })), []);
});

test('a peer that wins is named, and a baseline is not', () => {
  const wins = (keel) => peerWinsTable(results('read', 1000, { keel, floor: 1, ...PEERS }));
  assert.match(wins(60), /TanStack DB +\| 2×/);
  assert.equal(wins(20), 'In no case.');
});
