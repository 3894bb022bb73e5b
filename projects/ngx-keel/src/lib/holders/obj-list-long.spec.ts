import { computed } from '@angular/core';
import fc from 'fast-check';
import { ObjList, Store, transaction } from 'ngx-keel';
import { boom, heard } from '../change/testing/observe';

interface Row {
  id: unknown;
  serial: number;
}

type Write = (list: ObjList<Row, unknown>, array: Row[], at: number, count: number) => void;

// Few ids, so that many rows share each. Some differ only in their type.
const IDS = [0, '0', 7, -7, 0.5, 2 ** 31, NaN, 'constructor'];

let lastSerial = 0;
const newRows = (count: number) =>
  Array.from({ length: count }, () => ({ id: IDS[++lastSerial % IDS.length], serial: lastSerial }));
const serialsOf = (rows: (Row | undefined)[]) => rows.map((row) => row?.serial).join();
const hasId = (id: unknown) => (row: Row) => Object.is(row.id, id);

/** Each makes the same change to a list and to an array. */
const WRITES: Record<string, Write> = {
  insertEach(list, array, at, count) {
    for (const row of newRows(count)) array.splice(at, 0, list.insert(at, row));
  },
  removeEach(list, array, at, count) {
    array.splice(at, count).forEach(() => list.remove(at));
  },
  move(list, array, at, count) {
    list.move(Math.min(at, array.length - 1), count);
    array.splice(count, 0, ...array.splice(Math.min(at, array.length - 1), 1));
  },
  addMany(list, array, _at, count) {
    array.push(...list.addMany(newRows(count * 20)));
  },
  removeById(list, array, at) {
    const id = IDS[at % IDS.length];
    list.removeById(id);
    array.splice(0, Infinity, ...array.filter((row) => !hasId(id)(row)));
  },
  renameFirst(list, array, at, count) {
    const id = IDS[at % IDS.length];
    for (const row of array.filter(hasId(id)).slice(0, count)) {
      list.updateById(id, { id: `own-${row.serial}` });
      array[array.indexOf(row)] = { ...row, id: `own-${row.serial}` };
    }
  },
  set(list, array, at, count) {
    array.unshift(...array.splice(at, count).reverse());
    array.splice(at, 0, ...newRows(count));
    list.set(array);
  },
  clear(list, array) {
    list.clear();
    array.length = 0;
  },
};

describe('a long ObjList', () => {
  it('agrees with an array through writes, their undo and their redo', async () => {
    const step = fc.tuple(fc.constantFrom(...Object.keys(WRITES)), fc.nat(), fc.nat(150));
    const property = fc.asyncProperty(
      fc.array(step, { minLength: 6, maxLength: 10 }),
      async (steps) => {
        // Lets the browser answer Karma on a busy machine.
        await new Promise((resolve) => setTimeout(resolve));
        const array = newRows(2500);
        const store = new Store();
        const list = new ObjList<Row, unknown>(array, 'id');
        store.attach('rows', list);
        const positions = Array.from({ length: 100 }, (_, i) => i * i);
        const watched = positions.map((position) => heard(list.get$(position)) as Row[]);
        const agrees = (expected: Row[]) =>
          serialsOf(list.value()) === serialsOf(expected) &&
          positions.every((at, i) => list.get(at) === watched[i].at(-1)) &&
          serialsOf(positions.map((at) => list.get(at))) ===
            serialsOf(positions.map((at) => expected[at])) &&
          IDS.every((id) => list.findById(id)?.serial === expected.find(hasId(id))?.serial);

        return steps.every(([name, place, count]) => {
          const before = [...array];
          store.commit();
          transaction(() => WRITES[name](list, array, place % (array.length + 1), count));
          if (!agrees(array)) return false;
          store.rollback();
          if (!agrees(before)) return false;
          store.redo();
          return agrees(array);
        });
      },
    );
    await expectAsync(fc.assert(property, { numRuns: 6, seed: 1 })).toBeResolved();
  }, 60_000);

  it('tells consecutive integer ids from keys that only resemble them', () => {
    const ids = [3, -1, 0, 2];
    const others = [1, 4, -2, '2', 2.5, 2n, true];
    const list = new ObjList<{ id: unknown }, unknown>(
      ids.map((id) => ({ id })),
      'id',
    );
    const found = (keys: unknown[]) => keys.flatMap((id) => list.findById(id)?.id ?? []);
    expect(found([...others, -0])).toEqual([0]);
    list.addMany(others.map((id) => ({ id })));
    expect(found([...ids, ...others])).toEqual([...ids, ...others]);
    ids.forEach((id) => list.removeById(id));
    expect(found([...ids, ...others])).toEqual(others);
  });

  it('has nothing at what is not a position', () => {
    const list = new ObjList(newRows(100));
    for (const position of [-1, 100, 1.5, 63.5, NaN, Infinity, null, undefined]) {
      expect(list.get(position as number))
        .withContext(`${position}`)
        .toBeUndefined();
    }
  });

  it('tells a position subscriber that joins between two writes of a subscriber', () => {
    const list = new ObjList(['a', 'b', 'c']);
    heard(list.get$(0));
    let late: unknown[] = [];
    list.length$.subscribe((length) => {
      if (length !== 3) return;
      list.shift();
      late = heard(list.get$(1));
      list.shift();
    });
    expect(late).toEqual(['c', undefined]);
  });

  it('tracks a read by id, whatever number of untracked reads came before it', () => {
    const list = new ObjList([{ id: 1, n: 0 }], 'id', () => 0);
    for (let i = 0; i < 5000; i++) list.findById(1);
    const readers = Array.from({ length: 2500 }, () => computed(() => list.findById(1)!.n));
    readers.forEach((read) => read());
    list.updateById(1, { n: 1 });
    expect(readers.every((read) => read() === 1)).toBeTrue();
  });

  it('is as it was after a transaction that removed every row and threw', () => {
    const rows = newRows(5000);
    const list = new ObjList<Row, unknown>(rows, 'id');
    const work = () => {
      IDS.forEach((id) => list.removeById(id));
      expect(list.length()).toBe(0);
      boom();
    };
    expect(() => transaction(work)).toThrowError('boom');
    expect(serialsOf(list.value())).toBe(serialsOf(rows));
  });
});
