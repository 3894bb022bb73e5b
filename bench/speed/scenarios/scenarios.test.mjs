import assert from 'node:assert/strict';
import { test } from 'node:test';
import { SCENARIOS } from './index.mjs';

/** A correct contender, except that it ignores the calls named in `ignored`. */
function contender(ignored) {
  const list = (initial) => {
    let rows = [...initial];
    const watchers = [];
    const get = (id) => rows.find((row) => row.id === id);
    const watch = (tell) => watchers.push(tell) && tell();
    const writes = {
      update: (id, changes) => (rows[rows.indexOf(get(id))] = { ...get(id), ...changes }),
      append: (row) => rows.push(row),
      prepend: (row) => rows.unshift(row),
      insert: (row, position) => rows.splice(position, 0, row),
      remove: (id) => rows.splice(rows.indexOf(get(id)), 1),
      pop: () => rows.pop(),
      shift: () => rows.shift(),
      move: (from, to) => rows.splice(to, 0, ...rows.splice(from, 1)),
      replace: (next) => (rows = next),
    };
    const write =
      (name) =>
      (...args) => {
        if (name !== ignored) writes[name](...args);
        if (ignored !== 'watchers') watchers.forEach((tell) => tell());
      };
    return {
      ...Object.fromEntries(Object.keys(writes).map((name) => [name, write(name)])),
      all: () => rows,
      get,
      watch: (id, hear) => watch(() => hear(get(id))),
      watchAll: (hear) => watch(() => hear([...rows])),
    };
  };
  return { list, named: list };
}

function play(name, ignored) {
  const job = { size: 200, ids: 'string' };
  const { plan, step, restore, check } = SCENARIOS[name].setUp(contender(ignored), job);
  const planned = plan(10);
  planned.forEach(step);
  check();
  if (restore) planned.reverse().forEach(restore);
  check();
}

const FAULTS = {
  'update-watched': 'watchers',
  'update-any': 'update',
  'whole-list': 'watchers',
  'store-value': 'update',
  append: 'append',
  pop: 'pop',
  'insert-middle': 'insert',
  'insert-front': 'prepend',
  'remove-middle': 'remove',
  shift: 'shift',
  move: 'move',
  load: 'replace',
  replace: 'replace',
  refetch: 'replace',
};

for (const [name, ignored] of Object.entries(FAULTS)) {
  test(`"${name}" accepts a correct contender, and refuses one that ignores ${ignored}`, () => {
    play(name);
    assert.throws(() => play(name, ignored), assert.AssertionError);
  });
}
