import { ObjList, Store } from 'ngx-keel';
import {
  expectProblem,
  keep,
  KEY,
  MemoryStorage,
  openState,
  reopened,
  setUpPersistence,
  textOf,
  waitForSave,
} from './testing/storage';

const ASIDE = `${KEY}:unreadable`;

describe('persist', () => {
  setUpPersistence();
  const good = textOf({ city: 'Oslo' });
  const fail = () => {
    throw new Error('no city');
  };

  describe('with data that it cannot read', () => {
    const cases: [what: string, text: string, options: object, cause: string][] = [
      ['text that is cut short', good.slice(0, -3), {}, 'cut short'],
      ['an altered value', good.replace('Oslo', 'Olso'), {}, 'altered'],
      ['JSON that is cut short', '{"city":"Os', {}, 'SyntaxError'],
      ['text that is no JSON', 'dark', {}, 'SyntaxError'],
      ['a restore that throws', good, { restore: fail }, 'no city'],
      ['a gap', good, { version: 3, migrations: { 3: (x) => x } }, 'migrations[2] is missing'],
      ['a migration that throws', good, { version: 2, migrations: { 2: fail } }, 'no city'],
      ['a migration without return', '1', { migrations: { 1: () => {} } }, 'returned nothing'],
      ['an async migration', '1', { migrations: { 1: async (x) => x } }, 'returned a promise'],
    ];
    for (const [what, text, options, cause] of cases) {
      it(`keeps it aside and uses the default, for ${what}`, () => {
        const storage = new MemoryStorage(text);
        const { state, error } = openState({ storage, ...options });
        expect(state.value()).toBe('default');
        expect([storage.getItem(KEY), storage.getItem(ASIDE)]).toEqual([text, text]);
        state.set('fresh');
        waitForSave();
        expect(storage.getItem(KEY)).toContain('fresh');
        expect(storage.getItem(ASIDE)).toBe(text);
        expectProblem(error(), 'UNREADABLE', cause);
      });
    }

    it('keeps aside what is no array, for a list', () => {
      const storage = new MemoryStorage(good);
      const list = new ObjList(['default']);
      expectProblem(keep(list, { storage }).error(), 'UNREADABLE', 'array');
      expect([list.value(), storage.getItem(ASIDE)]).toEqual([['default'], good]);
    });

    it('keeps every one of several, and each once', () => {
      const storage = new MemoryStorage();
      for (const text of ['{a', '{a', '{b', '{c', '{c']) {
        storage.setItem(KEY, text);
        reopened({ storage });
      }
      expect(Object.fromEntries(storage.items)).toEqual({
        [KEY]: '{c',
        [ASIDE]: '{c',
        [`${ASIDE}:1`]: '{a',
        [`${ASIDE}:2`]: '{b',
      });
    });

    it('overwrites nothing while there is no room for the copy', () => {
      const text = `{${'x'.repeat(100)}`;
      const storage = new MemoryStorage(text);
      storage.quota = 150;
      const { state, error, flush, clear } = openState({ storage });
      clear();
      state.set('fresh');
      flush();
      expect([...storage.items]).toEqual([[KEY, text]]);
      expectProblem(error(), 'SAVE_FAILED', ASIDE);
      storage.quota = Infinity;
      flush();
      expect([reopened({ storage }), storage.getItem(ASIDE)]).toEqual(['fresh', text]);
    });

    it('keeps it aside when it turns up after loading', () => {
      const storage = new MemoryStorage(good);
      const { state } = openState({ storage });
      storage.setItem(KEY, '{cut');
      state.set('fresh');
      waitForSave();
      expect([reopened({ storage }), storage.getItem(ASIDE)]).toEqual(['fresh', '{cut']);
    });

    it('leaves the copy to outlive clear()', () => {
      const storage = new MemoryStorage('{cut');
      openState({ storage }).clear();
      expect([...storage.items]).toEqual([[ASIDE, '{cut']]);
    });
  });

  describe('with untidy text', () => {
    it('takes empty text as absent', () => {
      for (const text of ['', ' \r\n', '\uFEFF']) {
        const storage = new MemoryStorage(text);
        const { state, error } = openState({ storage });
        expect([state.value(), error(), storage.writes]).toEqual(['default', undefined, 0]);
      }
    });

    it('reads past a byte-order mark and a final line break', () => {
      for (const text of [good, '{"city":"Oslo"}']) {
        const storage = new MemoryStorage(`\uFEFF${text}\r\n`);
        expect(reopened({ storage })).toEqual({ city: 'Oslo' });
      }
    });
  });

  describe('when a save fails', () => {
    it('keeps the memory and the last save on a full quota, and saves the next change', () => {
      const storage = new MemoryStorage(good);
      const { state, error } = openState({ storage });
      storage.quota = 0;
      state.set('too much');
      waitForSave();
      expectProblem(error(), 'SAVE_FAILED', 'QuotaExceededError');
      expect([state.value(), storage.getItem(KEY)]).toEqual(['too much', good]);
      storage.quota = Infinity;
      state.set('fits');
      waitForSave();
      expect([reopened({ storage }), error()]).toEqual(['fits', undefined]);
    });

    it('survives the real quota of localStorage', () => {
      localStorage.setItem(KEY, good);
      const { state, error, flush } = openState();
      state.set('x'.repeat(12_000_000));
      flush();
      expectProblem(error(), 'SAVE_FAILED', 'QuotaExceededError');
      expect(localStorage.getItem(KEY)).toBe(good);
    });

    it('says where a value cannot be encoded, until that change is undone', () => {
      class City {}
      const storage = new MemoryStorage(good);
      const store = new Store();
      const { state, error } = openState({ storage });
      store.attach('a', state).set({ stops: [new City()] });
      waitForSave();
      expectProblem(error(), 'NOT_ENCODABLE', '.stops[0]');
      store.rollback();
      waitForSave();
      expect([storage.getItem(KEY), error()]).toEqual([good, undefined]);
    });
  });

  describe('without storage', () => {
    it('works in memory where the browser forbids it', () => {
      const getter = spyOnProperty(window, 'localStorage');
      getter.and.throwError(new DOMException('Access is denied.', 'SecurityError'));
      const { state, error, flush, clear } = openState();
      expectProblem(error(), 'STORAGE_UNAVAILABLE', 'SecurityError');
      state.set('in memory');
      flush();
      clear();
      expect(state.value()).toBe('in memory');
      expectProblem(error(), 'STORAGE_UNAVAILABLE', 'SecurityError');
      getter.and.callThrough();
    });

    it('keeps what it never got to load, when storage comes back', () => {
      const storage = new MemoryStorage(good);
      const getItem = spyOn(storage, 'getItem').and.throwError('locked');
      const { state } = openState({ storage });
      getItem.and.callThrough();
      state.set('fresh');
      waitForSave();
      expect(storage.getItem(`${KEY}:conflict`)).toBe(good);
    });

    it('refuses an asynchronous storage', () => {
      const storage = new MemoryStorage();
      spyOn(storage, 'getItem').and.returnValue(Promise.resolve(good) as any);
      const { state, error } = openState({ storage });
      state.set('fresh');
      waitForSave();
      expectProblem(error(), 'STORAGE_UNAVAILABLE', 'at once');
      expect(storage.writes).toBe(0);
    });
  });
});
