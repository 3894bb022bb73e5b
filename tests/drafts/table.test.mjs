import assert from 'node:assert/strict';
import { test } from 'node:test';
import { bundledFiles, drafts, explore } from './explore.mjs';

const { assertTransition, isUnsaved, nextAction, phaseOf, TABLE, transition } = drafts;

// The drafts and events are frozen, so a transition that changed one would throw here.
const transitions = [];
const reached = explore((draft, event, next, effects) => {
  transitions.push({ draft, event, next, effects: effects.map(({ type }) => type) });
});
const transitionsBy = (type) => transitions.filter(({ event }) => event.type === type);

function assertEach(items, holds) {
  assert.ok(items.length > 0, 'there is nothing to check');
  assert.equal(JSON.stringify(items.find((item) => !holds(item))), undefined);
}

test('drafts need neither Angular nor any other package', () => {
  const isOwn = (file) => /<stdin>|lib\/(values|server\/sync\/draft)\//.test(file);
  assertEach(bundledFiles, isOwn);
});

test('the table allows every transition that can happen', () => {
  for (const { draft, event, next } of transitions) assertTransition(draft, event, next);
});

test('every transition in the table can happen', () => {
  const seen = new Set(
    transitions.map(({ draft, event, next }) => `${phaseOf(draft)} ${event.type} ${phaseOf(next)}`),
  );
  const listed = Object.entries(TABLE).flatMap(([from, events]) =>
    Object.entries(events).flatMap(([type, phases]) => phases.map((to) => `${from} ${type} ${to}`)),
  );
  assert.deepEqual(
    listed.filter((one) => !seen.has(one)),
    [],
  );
});

test('a transition that the table lacks is an error', () => {
  const [saved, gone] = ['saved', 'gone'].map((one) => reached.find((d) => phaseOf(d) === one));
  assert.throws(() => assertTransition(saved, { type: 'edited' }, gone), /"saved" to "gone"/);
});

test('every draft is plain data, and keeps its key', () => {
  for (const draft of reached) assert.deepEqual(structuredClone(draft), draft);
  assertEach(transitions, ({ draft, next }) => next.key === draft.key);
});

test('every draft comes to rest within three confirmed requests, as the user wants it', () => {
  assertEach(reached, (start) => {
    let draft = start;
    for (let serial = 0; serial < 3 && isUnsaved(draft); serial++) {
      if (!draft.inFlight) [draft] = transition(draft, { type: 'sent', serial });
      [draft] = transition(draft, { type: 'confirmed' });
    }
    const phase = { save: 'saved', remove: 'gone', local: 'local' }[start.intent];
    return phaseOf(draft) === phase && draft.wanted.n === start.wanted.n;
  });
});

test('every draft comes to rest if the server refuses everything', () => {
  assertEach(reached, (start) => {
    let draft = start;
    for (let serial = 0; serial < 4 && isUnsaved(draft); serial++) {
      if (!draft.inFlight) [draft] = transition(draft, { type: 'sent', serial });
      [draft] = transition(draft, { type: 'refused', error: 403, isFinal: false });
    }
    return !isUnsaved(draft);
  });
});

test('no update or removal names an id that the server has not given', () => {
  assertEach(
    reached.filter((draft) => !draft.hasClientId && draft.server !== 'present'),
    (draft) => [draft.inFlight?.action, nextAction(draft)].every((one) => !one || one === 'create'),
  );
});

test('only the user, or a push that says so, removes a row that the server has', () => {
  const causes = ['removed', 'abandoned', 'removalPushed', 'joined'];
  assertEach(
    transitions.filter(({ draft, next }) => draft.intent !== 'remove' && next.intent === 'remove'),
    ({ event, next }) => causes.includes(event.type) || phaseOf(next) === 'gone',
  );
});

test('every refusal is reported, and so is every change that a pushed removal takes away', () => {
  const losses = transitionsBy('removalPushed').filter(
    ({ draft, next }) => draft.intent === 'save' && isUnsaved(draft) && !isUnsaved(next),
  );
  const refusals = [...transitionsBy('refused'), ...transitionsBy('kept')].filter(
    ({ draft }) => draft.inFlight.since !== 'discarded',
  );
  assertEach([...refusals, ...losses], ({ effects }) => effects.includes('report'));
});

test('a kept refusal changes nothing that the user wants', () => {
  assertEach(
    transitionsBy('kept'),
    ({ draft, next }) => next.wanted === draft.wanted && next.intent === draft.intent,
  );
});

test('a discard leaves nothing to create or remove, and only old values to send', () => {
  assertEach(
    transitionsBy('discarded').filter(({ draft }) => !draft.inFlight && isUnsaved(draft)),
    ({ next }) => phaseOf(next) === 'gone' || (next.intent === 'save' && next.wanted === next.base),
  );
});

test('a received row never replaces an unsaved edit', () => {
  // A received row proves that a create in doubt has arrived, so what that sent is saved.
  const isUnsavedEdit = ({ intent, wanted, base, inDoubt: [first] }) =>
    intent === 'save' && wanted.n !== (first?.action === 'create' ? first.sent : base).n;
  assertEach(
    transitionsBy('received').filter(({ draft }) => isUnsavedEdit(draft)),
    ({ draft, next }) => next.wanted.n === draft.wanted.n,
  );
});
