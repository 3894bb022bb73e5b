import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { check } from './check.mjs';
import { Library } from './library.mjs';
import { Ambiguous } from './naive-list.mjs';
import { NaiveModel, START } from './naive-model.mjs';
import { FUNCTIONS, receivingSequences, sequences, verdict } from './operations.mjs';

// A write that meets a taken id when it is run again is dropped and reported. Nothing else may be.
console.error = (_, error) => assert.equal(error.code, 'ID_TAKEN');

/** Numbers the writes, which makes their generated ids known, and looks up their functions. */
function prepare(operations, counter = { next: 0 }) {
  return operations.map((operation) => {
    const group = ['transaction', 'optimistic', 'failing'].find((key) => key in operation);
    if (group) return { ...operation, [group]: prepare(operation[group], counter) };
    const values = operation.values?.map((value) => FUNCTIONS[value.fn] ?? value);
    return { ...operation, values, serial: counter.next++ };
  });
}

function assertAgreement(library, model) {
  const { values, names } = model;
  for (const sight of library.sights.splice(0)) {
    assert.deepEqual(sight, values, 'a subscriber saw an operation half done');
  }
  for (const { name, signal, heard, expected } of library.readers) {
    assert.deepEqual({ [name]: signal() }, { [name]: expected(values, names) });
    assert.equal(heard.at(-1), signal(), `the subscriber of ${name} is behind`);
    assert.ok(heard.splice(0, heard.length - 1).length <= 1, `${name} was heard twice`);
  }
  const { canRollback, canRedo } = library.store;
  assert.deepEqual([canRollback(), canRedo()], [model.canRollback, model.canRedo]);
}

/** Gives the library and the model the same operations, and compares them after each.
 * `historyOf` is left alone for the first `firstLook` of them, since it has to catch up. */
function pair(limit, firstLook) {
  const [library, model] = [new Library(limit), new NaiveModel(limit)];
  const perform = (operation) => {
    if (operation.store === 'redo' && model.redoIsUnknown) return;
    model.perform(operation);
    library.perform(operation);
    if (operation.failing) assert.deepEqual(library.sights, [], 'a failed transaction was heard');
    assertAgreement(library, model);
    if (--firstLook < 0) assert.deepEqual(library.history, model.history);
  };
  assertAgreement(library, model);
  return { library, model, perform };
}

/** Runs a sequence, then settles what is pending. It stops where the contract leaves a choice. */
function play(operations, limit, firstLook, verdicts, tally) {
  const played = pair(limit, firstLook);
  try {
    prepare(operations).forEach(played.perform);
    for (let i = 0; played.model.requests.length; i++)
      played.perform(verdicts[i % verdicts.length]);
    tally.whole++;
    return played;
  } catch (error) {
    if (!(error instanceof Ambiguous)) throw error;
    tally.cutShort++;
  }
}

function property(name, arbitrary, limits, afterwards) {
  test(name, async (t) => {
    const tally = { whole: 0, cutShort: 0 };
    const verdicts = fc.array(verdict, { minLength: 1 });
    const firstLook = fc.constantFrom(0, 0, 4, 12);
    await check(arbitrary, fc.constantFrom(...limits), firstLook, verdicts, (...input) => {
      const played = play(...input, tally);
      if (played) afterwards?.(played);
    });
    t.diagnostic(`${tally.whole} sequences checked to their end, ${tally.cutShort} in part`);
    assert.ok(tally.cutShort <= tally.whole / 5, 'too many sequences were cut short');
  });
}

function undoAndRedoEverything({ library, model }) {
  const { store } = library;
  const stored = ({ count, rows, tags }) => ({ count, rows, tags });
  const exhaust = (can, move) => {
    let steps = 0;
    for (; can(); steps++) move();
    return steps;
  };
  const steps = exhaust(store.canRollback, () => store.rollback());
  assert.deepEqual(store.snapshot(), stored(START));
  for (let i = 0; i < steps; i++) store.redo();
  assert.deepEqual(store.snapshot(), stored(model.values));
}

property(
  'every reader agrees with the model after every operation',
  sequences({ forgets: true }),
  [0, 3, 1000],
);

property(
  'undoing everything gives the start, and redoing it gives the end',
  sequences({ optimistic: true }),
  [Infinity],
  undoAndRedoEverything,
);

property(
  'requests that settle in any order leave the sequence without the rejected changes',
  sequences({ optimistic: true, forgets: true }),
  [0, 3, 1000],
);

property('received data goes underneath pending changes', receivingSequences(), [1000]);
