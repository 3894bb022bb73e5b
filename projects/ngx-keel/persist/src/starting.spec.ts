import { computed, Injector, PLATFORM_ID, runInInjectionContext } from '@angular/core';
import { optimistic, State, Store } from 'ngx-keel';
import { persist } from 'ngx-keel/persist';
import {
  abort,
  keep,
  KEY,
  MemoryStorage,
  openState,
  reopened,
  setUpPersistence,
  textOf,
  waitForSave,
} from './testing/storage';

describe('persist', () => {
  setUpPersistence();
  let storage: MemoryStorage;
  beforeEach(() => (storage = new MemoryStorage()));

  describe('loading', () => {
    it('happens during the call, as no step and with no write', () => {
      storage = new MemoryStorage(textOf('stored'));
      const store = new Store();
      const state = store.register('a', 'default');
      const { flush, error } = keep(state, { storage });
      expect(state.value()).toBe('stored');
      expect(store.canRollback()).toBeFalse();
      flush();
      expect([storage.writes, error()]).toEqual([0, undefined]);
    });

    it('leaves the default alone, and unsaved, when nothing is stored', () => {
      const { state, flush } = openState({ storage });
      flush();
      expect([state.value(), storage.items.size]).toEqual(['default', 0]);
    });

    it('uses localStorage by default, and sessionStorage when asked', () => {
      openState().state.set('local');
      openState({ storage: 'session' }).state.set('session');
      waitForSave();
      expect(localStorage.getItem(KEY)).toBe(textOf('local'));
      expect(sessionStorage.getItem(KEY)).toBe(textOf('session'));
    });

    it('saves what a subscriber makes of the loaded value', () => {
      storage = new MemoryStorage(textOf(99));
      const state = new State(0);
      state.obs$.subscribe((n) => n > 10 && state.set(10));
      keep(state, { storage });
      waitForSave();
      expect(reopened({ storage })).toBe(10);
    });

    it('works inside a computed, which does not come to depend on the holder', () => {
      const state = new State('default');
      storage = new MemoryStorage('{cut');
      const lazy = computed(() => keep(state, { storage }));
      const first = lazy();
      state.set('changed');
      expect(lazy()).toBe(first);
    });

    it('is not taken back with a transaction around the call', () => {
      storage = new MemoryStorage(textOf('stored'));
      const state = new State('default');
      abort(() => keep(state, { storage }));
      waitForSave();
      expect([state.value(), storage.writes]).toEqual(['stored', 0]);
    });

    it('is not taken back with an optimistic change around the call', async () => {
      storage = new MemoryStorage(textOf('stored'));
      const state = new State('default');
      await optimistic(() => keep(state, { storage }), Promise.reject()).catch(() => {});
      waitForSave();
      expect([state.value(), storage.writes]).toEqual(['stored', 0]);
    });
  });

  describe('on the server', () => {
    const injector = Injector.create({ providers: [{ provide: PLATFORM_ID, useValue: 'server' }] });

    it("does nothing with 'local'", () => {
      localStorage.setItem(KEY, textOf('of another request'));
      const { state, ...handle } = runInInjectionContext(injector, () => openState());
      expect(state.value()).toBe('default');
      state.set('mine');
      handle.flush();
      handle.clear();
      expect([reopened(), handle.error()]).toEqual(['of another request', undefined]);
    });

    it('uses a storage that it is given', () => {
      runInInjectionContext(injector, () => openState({ storage })).state.set('mine');
      waitForSave();
      expect(reopened({ storage })).toBe('mine');
    });
  });

  describe('options', () => {
    const bad: [code: string, options: any][] = [
      ['BAD_KEY', { key: '' }],
      ['BAD_KEY', { key: undefined }],
      ['BAD_VERSION', { version: 0 }],
      ['BAD_VERSION', { version: 1.5 }],
      ['BAD_STORAGE', { storage: 'cookie' }],
      ['BAD_STORAGE', { storage: null }],
      ['BAD_FORMAT', { format: 'JSON' }],
      ['BAD_FORMAT', { format: 'json', version: 1 }],
      ['BAD_FORMAT', { format: 'json', migrations: {} }],
    ];
    for (const [code, options] of bad) {
      it(`throws ${code} for ${JSON.stringify(options)}`, () => {
        expect(() => persist(new State(0), { key: KEY, ...options })).toThrowMatching(
          (error) => error.code === code,
        );
      });
    }

    it('warns of a migration beyond the version', () => {
      const warn = spyOn(console, 'warn');
      openState({ storage, migrations: { 2: (old) => old } });
      expect(warn).toHaveBeenCalledOnceWith(jasmine.stringContaining('migrations[2]'));
    });
  });
});
