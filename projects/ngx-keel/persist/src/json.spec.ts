import fc from 'fast-check';
import { ObjList } from 'ngx-keel';
import samples from './testing/format-1.json';
import {
  expectProblem,
  keep,
  KEY,
  MemoryStorage,
  openState,
  reopened,
  saved,
  setUpPersistence,
  waitForSave,
} from './testing/storage';

const format = 'json';

describe("persist with format: 'json'", () => {
  setUpPersistence();

  it('stores what JSON.stringify gives, and reads it back', () => {
    const roundTrip = fc.property(fc.json({ stringUnit: 'binary' }), (json) => {
      const { text, storage } = saved(JSON.parse(json), { format });
      expect(text).toBe(json);
      expect(reopened({ storage, format })).toEqual(JSON.parse(json));
    });
    fc.assert(roundTrip, { seed: 1, numRuns: 200 });
  });

  it('leaves out symbol keys and undefined fields, and repeats a shared object', () => {
    const line = { n: 1, note: undefined, [Symbol()]: 'tag' };
    expect(saved([line, line], { format }).text).toBe('[{"n":1},{"n":1}]');
  });

  it('leaves the text of other code as it is until there is a change', () => {
    const storage = new MemoryStorage('\uFEFF[ "a" ]\r\n');
    const list = new ObjList<string>();
    const { flush } = keep(list, { storage, format });
    flush();
    expect([list.value(), storage.writes]).toEqual([['a'], 0]);
    list.add('b');
    waitForSave();
    expect([...storage.items]).toEqual([[KEY, '["a","b"]']]);
  });

  it('opens version 1 in format 1, and flush() turns it into JSON', () => {
    const storage = new MemoryStorage(samples.preferences);
    const { state, flush } = openState({ storage, format });
    expect([state.value().theme, storage.writes]).toEqual(['dark', 0]);
    flush();
    expect(JSON.parse(storage.getItem(KEY)!)).toEqual(state.value());
  });

  it('keeps format 1 stored while its value does not fit JSON', () => {
    const storage = new MemoryStorage(samples.date);
    const { error, flush } = openState({ storage, format });
    flush();
    expectProblem(error(), 'NOT_ENCODABLE', 'the Date');
    expect(storage.getItem(KEY)).toBe(samples.date);
  });

  it('neither loads nor overwrites a later version', () => {
    const storage = new MemoryStorage(samples.rows);
    expectProblem(saved('mine', { storage, format }).error, 'NEWER_VERSION', 'newer');
    expect(storage.getItem(KEY)).toBe(samples.rows);
  });

  const loop: any = {};
  loop.self = loop;
  const losses: [cause: string, part: unknown][] = [
    ['the Date, at .rows[0]', new Date(0)],
    ['the Map, at .rows[0]', new Map()],
    ['the Set, at .rows[0].tags', { tags: new Set() }],
    ['the Uint8Array', new Uint8Array(1)],
    ['the City', new (class City {})()],
    ['NaN', NaN],
    ['-Infinity', -Infinity],
    ['a bigint', 1n],
    ['a symbol', Symbol()],
    ['a function, at .rows[0].toJSON', { toJSON: () => 1 }],
    ['undefined, at .rows[0])', undefined],
    ['undefined, at .rows[0][0]', new Array(1)],
    ['a circular reference, at .rows[0].self', loop],
  ];
  for (const [cause, part] of losses) {
    it(`refuses to lose ${cause}`, () => {
      const { error, text } = saved({ rows: [part] }, { format });
      expectProblem(error, 'NOT_ENCODABLE', `JSON would lose: ${cause}`);
      expect([text, error!.message]).toEqual([null, jasmine.stringContaining('toStored')]);
    });
  }

  it('stores what toStored has converted', () => {
    const toStored = (tags: Set<string>) => [...tags];
    const { text, storage } = saved(new Set(['a']), { format, toStored });
    expect(text).toBe('["a"]');
    const restore = (stored) => new Set(stored);
    expect(reopened({ storage, format, toStored, restore })).toEqual(new Set(['a']));
  });
});
