import { test } from 'node:test';
import { assertExcusesQuote, assertSequencesPass } from './assertions.mjs';
import { SIMULATIONS } from './simulations.mjs';

const { single } = SIMULATIONS;

test('clients on a bad network do what the manual says', (t) => assertSequencesPass(single, t));

test('each excuse quotes the manual', () =>
  assertExcusesQuote(single, ['server.md', 'server-rules.md', 'failed-saves.md', 'history.md']));
