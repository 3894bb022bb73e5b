import { test } from 'node:test';
import { assertExcusesQuote, assertSequencesPass } from '../assertions.mjs';
import { RELATED } from './simulation.mjs';

test('queries and related lists do what the manual says', (t) => assertSequencesPass(RELATED, t));

test('each excuse for queries and related lists quotes the manual', () =>
  assertExcusesQuote(RELATED, [
    'server-rules.md',
    'failed-saves.md',
    'queries.md',
    'related-rows.md',
  ]));
