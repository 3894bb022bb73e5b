// Random operations, as plain data. Small pools make ids repeat and writes collide.
import fc from 'fast-check';

export const IDS = ['a', 'b', 'c', 'd', 0];
export const HOLDERS = ['count', 'loose', 'rows', 'tags'];

const small = fc.nat(2);
const position = fc.integer({ min: -1, max: 5 });
const id = fc.constantFrom(...IDS);
const holder = fc.constantFrom(...HOLDERS);
const row = fc.record(
  { id: fc.option(id, { freq: 8 }), x: small, y: small },
  { requiredKeys: ['x'], noNullPrototype: true },
);
const namedRow = fc.record({ id, x: small }, { noNullPrototype: true });
const anyRow = fc.oneof(row, namedRow);
const tag = fc.nat(5);
const few = (item) => fc.array(item, { maxLength: 4 });
const call = (on, method, ...args) => fc.tuple(...args).map((values) => ({ on, method, values }));

/** Updaters and predicates are named, so that a failing sequence prints and shrinks well. */
export const FUNCTIONS = {
  increment: (n) => n + 1,
  double: (n) => (n * 2) % 7,
  same: (value) => value,
  reverse: (items) => items.reverse(),
  rotate: (items) => [...items.slice(1), ...items.slice(0, 1)],
  dropOdd: (items) => items.filter((item) => (item.x ?? item) % 2 === 0),
  raiseAll: (rows) => rows.map((item) => ({ ...item, y: ((item.y ?? 0) + 1) % 3 })),
  appendRow: (rows) => [...rows, { x: 0 }],
  appendTag: (tags) => [...tags, 3],
  raiseX: (item) => ({ ...item, x: (item.x + 1) % 3 }),
  dropY: (item) => ({ id: item.id, x: item.x }),
  isOdd: (item) => (item.x ?? item) % 2 === 1,
};
const named = (...names) => fc.constantFrom(...names).map((fn) => ({ fn }));

const stateWrites = (on) => [
  call(on, 'set', small),
  call(on, 'update', named('increment', 'double', 'same')),
];

const listWrites = (on, element, ...updaters) => [
  ...['add', 'add$1', 'unshift$1'].map((method) => call(on, method, element)),
  ...['pop', 'shift', 'clear'].map((method) => call(on, method)),
  call(on, 'addMany', few(element)),
  call(on, 'insert', position, element),
  call(on, 'move', position, position),
  call(on, 'remove', position),
  call(on, 'removeWhere', named('isOdd')),
  call(on, 'set', few(element)),
  call(on, 'update', named('same', 'reverse', 'rotate', 'dropOdd', ...updaters)),
];

const patch = fc.record({ x: small, y: small }, { requiredKeys: [], noNullPrototype: true });
const WRITES = {
  states: fc.oneof(...stateWrites('count'), ...stateWrites('loose')),
  tags: fc.oneof(...listWrites('tags', tag, 'appendTag')),
  rows: fc.oneof(
    ...listWrites('rows', anyRow, 'raiseAll', 'appendRow'),
    call('rows', 'upsert', anyRow),
    call('rows', 'upsertMany', few(anyRow)),
    call('rows', 'updateById', id, patch),
    call('rows', 'updateById', id, named('raiseX', 'dropY', 'same')),
    call(
      'rows',
      'updateById',
      id,
      id.map((newId) => ({ id: newId })),
    ),
    call('rows', 'removeById', id),
  ),
};

const weighted = (...pairs) =>
  fc.oneof(
    ...pairs.filter(([weight]) => weight).map(([weight, arbitrary]) => ({ weight, arbitrary })),
  );
const storeCall = (...methods) => fc.record({ store: fc.constantFrom(...methods), name: holder });
const travel = storeCall('rollback', 'rollback', 'redo');
const forgetting = storeCall('commit', 'flush', 'reset', 'unregister', 'attach', 'attach');
export const verdict = fc.record({ settle: fc.nat(9), accept: fc.boolean() });
const saving = storeCall('markSaved');

function sequenceOf(write, { optimistic, forgets }) {
  const writes = fc.array(write, { minLength: 1, maxLength: 3 });
  const failing = fc.record({
    failing: few(weighted([8, write], [2, travel], [2, forgetting], [1, saving])),
  });
  const pending = fc.record({ optimistic: writes });
  const transaction = fc.record({
    transaction: few(
      weighted(
        [6, write],
        [1, failing],
        [1, fc.record({ transaction: writes })],
        [+optimistic, pending],
      ),
    ),
    coalesce: fc.constantFrom(undefined, undefined, 'word', 'word', 'other'),
    label: fc.constantFrom(undefined, 'A', 'B', 'C'),
  });
  const operation = weighted(
    [24, write],
    [6, transaction],
    [2, failing],
    [12, travel],
    [3, saving],
    [optimistic && 10, pending],
    [optimistic && 6, verdict],
    [forgets && 3, forgetting],
    [forgets && 1, fc.record({ destroy: holder })],
  );
  return fc.array(operation, { maxLength: 30, size: 'max' });
}

/** Typing: coalesced writes to a few values, which often come back to where they began. */
function typing({ optimistic }) {
  const write = fc.oneof(
    call('count', 'set', small),
    call('rows', 'updateById', fc.constantFrom('a', 'b'), fc.record({ x: fc.nat(1) })),
  );
  const keystroke = fc.record({
    transaction: fc.tuple(
      weighted([8, write], [+optimistic, fc.record({ optimistic: fc.tuple(write) })]),
    ),
    coalesce: fc.constant('word'),
    label: fc.constantFrom(undefined, 'A', 'B'),
  });
  const operation = weighted(
    [12, keystroke],
    [1, write],
    [3, travel],
    [1, saving],
    [optimistic && 3, verdict],
  );
  return fc.array(operation, { maxLength: 20, size: 'max' });
}

/** Sequences that mix all holders, or stay on one list so that its writes meet more often. */
export function sequences({ optimistic = false, forgets = false }) {
  const { states, tags, rows } = WRITES;
  const mixes = [fc.oneof(states, tags, rows), rows, tags];
  return fc.oneof(
    ...mixes.map((write) => sequenceOf(write, { optimistic, forgets })),
    typing({ optimistic }),
  );
}

/** Data from outside among pending changes. Undo is left out, since snapshots cannot predict it. */
export function receivingSequences() {
  const field = fc.constantFrom('x', 'y');
  const write = fc.oneof(
    call('count', 'set', small),
    call('count', 'update', named('increment')),
    call(
      'rows',
      'updateById',
      id,
      fc.tuple(field, small).map(([name, n]) => ({ [name]: n })),
    ),
    call('rows', 'add', fc.constant({ x: 0 })),
    call('rows', 'upsert', namedRow),
    call('rows', 'removeById', id),
  );
  const fullRow = fc.record({ id, x: small, y: small }, { noNullPrototype: true });
  const rows = fc.uniqueArray(fullRow, { selector: (one) => one.id, maxLength: 4 });
  const operation = weighted(
    [3, write],
    [6, fc.record({ optimistic: fc.array(write, { minLength: 1, maxLength: 2 }) })],
    [4, fc.record({ receive: fc.constant('rows'), data: rows })],
    [1, fc.record({ receive: fc.constant('count'), data: small })],
    [3, verdict],
  );
  return fc.array(operation, { maxLength: 20, size: 'max' });
}
