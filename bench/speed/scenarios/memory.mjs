// These give bytes, through a `sample` of their own.
import assert from 'node:assert/strict';
import { checkRows, fixture, newRows, planUpdate, times } from './fixture.mjs';

export function heap() {
  // What one collection finalizes, the next one frees.
  for (let i = 0; i < 3; i++) globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

export function undoMemory(contender, job) {
  if (!contender.list([]).undo) return undefined;
  // An earlier list that was freed during a sample would count against its growth.
  const kept = [];
  return {
    sample() {
      const made = fixture(contender, job, { watched: 0, undoable: true });
      const { rows, list, model } = made;
      kept.push(made);
      const before = heap();
      for (let i = 0; i < 100; i++) {
        const { id, changes } = planUpdate(model);
        list.update(id, changes);
      }
      const growth = heap() - before;
      made.check();
      for (let i = 0; i < 100; i++) list.undo();
      checkRows(list.all(), rows, true);
      return growth;
    },
  };
}

export function churn(contender, { size, ids }) {
  const { list, check } = fixture(contender, { size: 1000, ids });
  function cycle(count) {
    let heard = 0;
    for (let done = 0; done < count; done += 1000) {
      for (const row of newRows(1000, ids)) {
        list.append(row);
        const unwatch = list.watch(row.id, () => heard++);
        list.get(row.id);
        unwatch();
        list.remove(row.id);
      }
    }
    assert.equal(heard, count, 'each watcher hears its row once');
  }
  return {
    sample() {
      // Fills the history up to its limit, and lets the compiler finish.
      cycle(50_000);
      const before = heap();
      cycle(size);
      return heap() - before;
    },
    check,
  };
}

const NOTE_LENGTH = 10_000;
/** The heap varies by more than one note, so many are weighed together. */
const NOTES = 20;

/** What `size` keystrokes that are coalesced into one step add to a note, which is one copy already. */
export function typing({ library: { ObjList, Store, transaction } }, { size }) {
  const letters = Buffer.alloc(NOTE_LENGTH);
  // A whole new string each time, as an input element gives.
  const text = () => letters.toString('latin1');
  function newNote() {
    letters.fill('a');
    const store = new Store();
    return { store, list: store.attach('notes', new ObjList([{ id: 1, text: text() }], 'id')) };
  }
  function type({ list }) {
    letters.fill('a');
    for (let i = 0; i < size; i++) {
      letters.write('b', i);
      transaction(() => list.updateById(1, { text: text() }), { coalesce: 'text' });
    }
  }
  const kept = [];
  return {
    sample() {
      const notes = times(NOTES, newNote);
      kept.push(...notes);
      const before = heap();
      notes.forEach(type);
      return (heap() - before) / NOTES;
    },
    check() {
      const { store, list } = kept[0];
      assert.equal(list.findById(1).text.indexOf('a'), size);
      store.rollback();
      assert.equal(list.findById(1).text, 'a'.repeat(NOTE_LENGTH));
    },
  };
}
