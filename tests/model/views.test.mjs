import '@angular/compiler';
import fc from 'fast-check';
import { ObjList, receive, Store, transaction } from 'ngx-keel';
import { test } from 'node:test';
import { Library } from './library.mjs';
import { FUNCTIONS, IDS, sequences } from './operations.mjs';
import { readersOf } from './views-readers.mjs';

// A write that meets a taken id when it is run again is dropped and reported.
console.error = (_, error) => {
  if (error.code !== 'ID_TAKEN') throw error;
};

/** Gives whole numbers below a limit, the same ones for the same seed. */
function dice(seed) {
  return (limit) => (seed = (seed * 48271) % 2147483647) % limit;
}

const { SEQUENCES = 1000, SEED = 1 } = process.env;

/** Checks a property on a share of `SEQUENCES` inputs, since each has dozens of readers. */
function checkShare(share, ...args) {
  const predicate = args.pop();
  const options = { numRuns: Math.ceil(SEQUENCES * share), seed: Number(SEED) };
  return fc.assert(
    fc.asyncProperty(...args, async (...input) => predicate(...input)),
    options,
  );
}

const seeds = fc.noBias(fc.integer({ min: 1, max: 2147483646 }));
const times = (count, make) => Array.from({ length: count }, make);

/** Plays the operations of the other model tests, and looks at views in the middle of them too. */
class LibraryWithViews extends Library {
  #serial = 0;

  constructor(roll) {
    super(1000);
    this.roll = roll;
    this.views = readersOf(this.holders.rows);
  }

  perform(operation) {
    const values = operation.values?.map((value) => FUNCTIONS[value.fn] ?? value);
    super.perform({ ...operation, values, serial: this.#serial++ });
    const { readers } = this.views;
    if (!this.roll(2)) readers[this.roll(readers.length)].peek();
  }

  receiveNews() {
    const { roll } = this;
    const ids = IDS.filter(() => roll(2));
    const rows = ids.map((id) => ({ id, x: roll(3), y: roll(3) }));
    if (roll(2)) rows.reverse();
    const news = { upsert: rows.slice(1), remove: ids.slice(0, 1) };
    this.nextId = () => `received.${this.#serial++}`;
    receive(this.holders.rows, roll(2) ? rows : news);
  }
}

test('views equal plain array code after every kind of operation', async () => {
  await checkShare(
    0.4,
    sequences({ optimistic: true, forgets: true }),
    seeds,
    (operations, seed) => {
      const roll = dice(seed);
      const library = new LibraryWithViews(roll);
      const { signals, readers } = library.views;
      const rarity = 1 + roll(8);
      for (const operation of operations) {
        library.perform(operation);
        if (!roll(6)) library.receiveNews();
        if (!roll(6)) signals[roll(signals.length)].set(roll(3));
        for (const reader of readers) if (!roll(rarity)) reader.check();
      }
      for (const reader of readers) reader.check();
    },
  );
});

/** Writes for a list that is long enough to split blocks, use up labels and overrun logs. */
function longListWrites(list, store, roll) {
  let nextId = 0;
  const newRow = () => ({ id: nextId++, x: roll(40), y: roll(4) || undefined });
  const anywhere = () => roll(list.length() + 1);
  const anyId = () => list.get(anywhere())?.id;
  list.set(times(300 + roll(300), newRow));
  store.commit();
  return [
    () => list.updateById(anyId(), { x: roll(40) }),
    () => list.updateById(anyId(), { y: roll(3) }),
    () => list.insert(anywhere(), newRow()),
    () => list.insert(roll(2), newRow()),
    () => list.insert(100, { ...newRow(), x: 7 }),
    () => list.move(anywhere(), list.length() >> 1),
    () => list.addMany(times(roll(5), newRow)),
    () => list.addMany(times(6, () => ({ ...newRow(), x: 7, y: 1 }))),
    () => list.remove(anywhere()),
    () => list.shift(),
    () => list.update((rows) => rows.toSpliced(anywhere(), roll(3), ...times(roll(4), newRow))),
    () => receive(list, { upsert: [newRow()], remove: [anyId(), anyId()] }),
    () => store.rollback(),
    () => store.redo(),
    () => {
      const x = roll(400);
      list.removeWhere((row) => row.x === x);
    },
  ];
}

test('views of a long list equal plain array code, however far behind they are', async () => {
  const play = (seed) => {
    const roll = dice(seed);
    const store = new Store();
    const list = store.attach('rows', new ObjList([], 'id'));
    const { signals, readers } = readersOf(list);
    const writes = longListWrites(list, store, roll);
    // One view keeps up with every write, so that it is seldom rebuilt.
    const steadyReader = readers.find(({ name }) => name === 'sorted window');
    for (let round = 0; round < 40; round++) {
      // Often one kind of write many times over, which wears out one place.
      const write = writes[roll(writes.length)];
      times([1, 3, 20, 60][roll(4)], () => {
        (roll(8) ? write : writes[roll(writes.length)])();
        steadyReader.catchUp();
      });
      if (!roll(12)) transaction(() => times(200, writes[0]));
      if (!roll(12)) signals[roll(signals.length)].set(roll(3));
      for (const reader of readers) if (!roll(5)) reader.check();
    }
    for (const reader of readers) reader.check();
  };
  await checkShare(0.01, fc.noShrink(seeds), play);
});
