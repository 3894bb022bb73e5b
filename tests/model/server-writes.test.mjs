import '@angular/compiler';
import fc from 'fast-check';
import { ObjList, Store, transaction } from 'ngx-keel';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { check } from './check.mjs';

const pick = fc.nat(9);
const edit = fc.record({
  kind: fc.constantFrom('patch', 'patch', 'add', 'remove', 'move', 'replace'),
  field: fc.constantFrom('x', 'y', 'z'),
  row: pick,
  value: pick,
  fromServer: fc.boolean(),
});
const operations = fc.array(fc.oneof(edit, edit, fc.constantFrom('rollback', 'rollback', 'redo')), {
  maxLength: 30,
  size: 'max',
});

function write(list, { kind, field, row, value }, newId) {
  const at = row % list.length() || 0;
  if (kind === 'patch') list.updateById(list.ids()[at], { [field]: value });
  if (kind === 'add') list.insert(value, { id: newId });
  if (kind === 'remove') list.remove(at);
  if (kind === 'move') list.move(at, value);
  if (kind === 'replace') {
    const copies = structuredClone(list.value()).filter((_, i) => i !== value);
    if (copies[at]) copies[at][field] = value;
    list.set([...copies.slice(row), { id: newId }, ...copies.slice(0, row)]);
  }
}

const byId = (rows) => Object.fromEntries(rows.map((row) => [row.id, row]));

/** Gives `rows` what differs between two snapshots. `lastSeen` has each row as it was when it left. */
function carry(rows, from, to, lastSeen) {
  const result = structuredClone(rows);
  for (const id of Object.keys({ ...from, ...to })) {
    if (!to[id]) delete result[id];
    else if (!from[id]) result[id] = lastSeen[id];
    else if (result[id]) {
      for (const field of ['x', 'y', 'z'].filter((name) => from[id][name] !== to[id][name])) {
        if (field in to[id]) result[id][field] = to[id][field];
        else delete result[id][field];
      }
    }
  }
  return result;
}

test('undo and redo leave the rows and fields that a server changed', async () => {
  await check(operations, (sequence) => {
    const store = new Store();
    const list = store.attach('list', new ObjList([{ id: 'a' }, { id: 'b' }], 'id'));
    const stacks = { rollback: [], redo: [] };
    const lastSeen = {};
    sequence.forEach((operation, serial) => {
      const before = list.value();
      Object.assign(lastSeen, byId(before));
      if (operation.kind) {
        transaction(() => write(list, operation, `new ${serial}`), {
          history: !operation.fromServer,
        });
        if (operation.fromServer || list.value() === before) return;
        stacks.rollback.push([byId(list.value()), byId(before)]);
        stacks.redo = [];
        return;
      }
      const step = stacks[operation].pop();
      if (step) stacks[operation === 'redo' ? 'rollback' : 'redo'].push(step.toReversed());
      store[operation]();
      const expected = step ? carry(byId(before), ...step, lastSeen) : byId(before);
      assert.deepEqual(byId(list.value()), expected);
      assert.equal(list.length(), Object.keys(expected).length);
    });
  });
});
