import { ObjList, State } from 'ngx-keel';
import {
  expectProblem,
  keep,
  KEY,
  MemoryStorage,
  openState,
  reopened,
  setUpPersistence,
  textOf,
} from './testing/storage';

describe('persist with versions', () => {
  setUpPersistence();
  const migrations = { 1: (old) => [...old, 1], 2: (old) => [...old, 2], 3: (old) => [...old, 3] };

  it('runs migrations 1 and 2 in order on version 0 data', () => {
    const storage = new MemoryStorage('[0]');
    const upToTwo = { 1: migrations[1], 2: migrations[2] };
    expect(reopened({ storage, version: 2, migrations: upToTwo })).toEqual([0, 1, 2]);
  });

  it('runs only the migrations that the data has not had', () => {
    const storage = new MemoryStorage(textOf(['old'], 2));
    expect(reopened({ storage, version: 3, migrations })).toEqual(['old', 3]);
  });

  it('needs no migrations[1]', () => {
    const storage = new MemoryStorage('[0]');
    expect(reopened({ storage })).toEqual([0]);
    expect(reopened({ storage, version: 2, migrations: { 2: migrations[2] } })).toEqual([0, 2]);
  });

  it('takes any JSON for version 0, however much it looks like an envelope', () => {
    const lookalikes = [textOf('x'), { format: 1, version: 9, data: '[1]' }, [{ a: 1 }, 2], -1];
    for (const value of [...lookalikes, null, false, '']) {
      expect(reopened({ storage: new MemoryStorage(JSON.stringify(value)) })).toEqual(value);
    }
  });

  it('leaves older data as it is until a change or flush()', () => {
    const storage = new MemoryStorage('[{"name":"Oslo"}]');
    const list = new ObjList<{ id: string; name: string }>([], 'id');
    const { flush } = keep(list, { storage });
    window.dispatchEvent(new Event('pagehide'));
    expect(storage.writes).toBe(0);
    flush();
    expect(storage.getItem(KEY)).toBe(textOf([{ name: 'Oslo', id: list.ids()[0] }]));
  });

  it('hands restore the migrated data and the current value', () => {
    const state = new State({ theme: 'light', size: 1 });
    keep(state, {
      storage: new MemoryStorage('"dark"'),
      migrations: { 1: (theme) => ({ theme }) },
      restore: (stored, current) => ({ ...current, ...(stored as object) }),
    });
    expect(state.value()).toEqual({ theme: 'dark', size: 1 });
  });

  it('hands restore undefined for a holder without a value', () => {
    const state = new State<unknown>();
    keep(state, { storage: new MemoryStorage('1'), restore: (...given) => given });
    expect(state.value()).toEqual([1, undefined]);
  });

  const newer = { version: textOf('new', 2), format: 'ngx-keel:2:anything at all' };
  for (const [what, text] of Object.entries(newer)) {
    it(`neither loads, overwrites nor clears a newer ${what}`, () => {
      const storage = new MemoryStorage(text);
      const { state, error, flush, clear } = openState({ storage });
      expect(state.value()).toBe('default');
      expectProblem(error(), 'NEWER_VERSION', 'newer release');
      state.set('changed');
      flush();
      clear();
      expect([...storage.items]).toEqual([[KEY, text]]);
      expect(state.value()).toBe('changed');
      expect(error()).toBeDefined();
      expect(console.error).toHaveBeenCalledTimes(1);
    });
  }
});
