// Each sets a contender up, and gives the steps that ../worker.mjs times and the check that follows.
import { signal } from '@angular/core';
import assert from 'node:assert/strict';
import { setImmediate } from 'node:timers/promises';
import { checkRows, newRows, parsed, planUpdate, random, times } from '../scenarios/fixture.mjs';
import { ORDERS } from './contenders/computed.mjs';
import { WINDOW } from './contenders/shared.mjs';

const letters = (count) => times(count, () => String.fromCharCode(97 + random(26))).join('');

/** Half of them are done. No two have the same `n`, since the peers break ties in other ways. */
function shuffledRows(size) {
  const rows = newRows(size, 'string').map((row, i) => ({
    ...row,
    name: letters(1).toUpperCase() + letters(8),
    done: i % 2 === 1,
    n: random(10_000) * size + i,
  }));
  return parsed(rows);
}

function checkWindow(shown, model, field, done) {
  const expected = model.filter((row) => row.done === done).sort(ORDERS[field]);
  checkRows(shown, expected.slice(0, WINDOW), true);
}

/** Writes take turns: one brings a random row to the top, and the next sends an earlier one back. */
function write(contender, { size }) {
  const rows = shuffledRows(size);
  const model = parsed(rows);
  const table = contender.table(rows);
  const read = table.window('n', () => false);
  const outside = model
    .filter((row) => !row.done)
    .sort(ORDERS.n)
    .slice(WINDOW);
  const raised = [];
  let [shown, lowest] = [read(), 0];

  function planOne() {
    if (raised.length >= WINDOW / 2) {
      const { row, n } = raised.shift();
      return { id: row.id, changes: { n: (row.n = n) } };
    }
    const row = outside[random(outside.length)];
    if (row.n < 0) return planOne();
    raised.push({ row, n: row.n });
    return { id: row.id, changes: { n: (row.n = --lowest) } };
  }
  function step({ id, changes }) {
    table.update(id, changes);
    shown = read();
    const isShown = shown.some((row) => row.n === changes.n);
    assert.ok(isShown === changes.n < 0, 'a write did not move its row in or out');
  }
  // From the start, every other write is one that sends a row back.
  const first = times(WINDOW / 2, planOne);
  for (const { id, changes } of first) table.update(id, changes);
  return {
    plan: (count) => times(count, planOne),
    step,
    check: () => checkWindow(shown, model, 'n', false),
  };
}

/** The first read of the first view of a new list. */
function build(contender, { size, field }) {
  const rows = shuffledRows(size);
  let shown;
  return {
    isSingle: true,
    plan: () => [contender.table(rows)],
    step: (table) => (shown = table.window(field, signal(false))()),
    check: () => checkWindow(shown, rows, field, false),
  };
}

/** The filter changes to the other half of the rows. */
function rebuild(contender, { size, field }) {
  const rows = shuffledRows(size);
  const done = signal(false);
  const read = contender.table(rows).window(field, done);
  let shown = read();
  return {
    isSingle: true,
    plan: () => [!done()],
    step(next) {
      done.set(next);
      shown = read();
    },
    check: () => checkWindow(shown, rows, field, done()),
  };
}

/** Updates of a list that has no views, or has some that were read once and are still held. */
function unread(contender, { size, hasViews }) {
  const rows = shuffledRows(size);
  const model = parsed(rows);
  const table = contender.table(rows);
  const held = hasViews ? table.readViews((row) => row.n) : undefined;
  return {
    plan: (count) => times(count, () => planUpdate(model)),
    step: ({ id, changes }) => table.update(id, changes),
    check() {
      checkRows(table.all(), model, true);
      if (held)
        assert.equal(
          held.at(-1)(),
          model.reduce((sum, row) => sum + row.n, 0),
        );
    },
  };
}

/** How many sets of views outlive a garbage collection. One is held, to show that it would count. */
function dropped(contender, { size, count }) {
  const table = contender.table(shuffledRows(size));
  const held = [];
  const functions = times(count + 1, (i) => {
    const amount = (row) => row.n;
    const readers = table.readViews(amount);
    if (i === count) held.push(readers);
    return new WeakRef(amount);
  });
  return {
    async sample() {
      // What a FinalizationRegistry holds goes in a later turn than what it watches.
      for (let turn = 0; turn < 3; turn++) {
        await setImmediate();
        globalThis.gc();
      }
      return functions.slice(0, count).filter((one) => one.deref()).length;
    },
    check: () => assert.ok(held.length && functions[count].deref() && table.all().length === size),
  };
}

export const VIEW_SCENARIOS = {
  write: { setUp: write },
  build: { setUp: build },
  rebuild: { setUp: rebuild },
  unread: { setUp: unread },
  dropped: { setUp: dropped },
};
