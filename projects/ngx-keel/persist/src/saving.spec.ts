import { NgZone } from '@angular/core';
import { ObjList, optimistic, State, Store, transaction } from 'ngx-keel';
import { Subject } from 'rxjs';
import {
  abort,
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

function hideTab() {
  spyOnProperty(document, 'visibilityState').and.returnValue('hidden');
  document.dispatchEvent(new Event('visibilitychange'));
}

describe('persist', () => {
  setUpPersistence();
  let storage: MemoryStorage;
  beforeEach(() => (storage = new MemoryStorage()));

  describe('saving', () => {
    it('happens within 250 ms, even while changes keep coming', () => {
      const { state } = openState({ storage });
      for (let ms = 0; ms < 250; ms += 10) {
        state.set(ms);
        jasmine.clock().tick(10);
      }
      expect(storage.writes).toBe(1);
      waitForSave();
      expect(reopened({ storage })).toBe(240);
    });

    it('encodes 10,000 writes to 10,000 rows once, and copies the list only to compare and to encode it', () => {
      let reads = 0;
      const probe = {
        get counted() {
          return ++reads;
        },
      };
      const rows = Array.from({ length: 10_000 }, (_, id) => ({ id, n: 0, probe }));
      const list = new ObjList<(typeof rows)[0], number>(rows, 'id');
      keep(list, { storage });
      let copies = 0;
      const { slice } = Array.prototype;
      // No spy, since Jasmine's spies call slice themselves.
      Array.prototype.slice = function (this: unknown[], ...range) {
        if (this.length === rows.length) copies++;
        return slice.apply(this, range);
      };
      try {
        for (const { id } of rows) list.updateById(id, { n: 1 });
        waitForSave();
      } finally {
        Array.prototype.slice = slice;
      }
      expect({ reads, copies, writes: storage.writes }).toEqual({ reads: 1, copies: 2, writes: 1 });
      expect(reopened({ storage }).filter((row) => row.n).length).toBe(10_000);
    });

    const moments: Record<string, (opened: ReturnType<typeof openState>) => void> = {
      'flush()': ({ flush }) => flush(),
      'stop()': ({ stop }) => stop(),
      'destroy()': ({ state }) => state.destroy(),
      pagehide: () => window.dispatchEvent(new Event('pagehide')),
      'hiding the tab': hideTab,
    };
    for (const [name, act] of Object.entries(moments)) {
      it(`happens at once on ${name}`, () => {
        const opened = openState({ storage });
        opened.state.set('changed');
        act(opened);
        expect(reopened({ storage })).toBe('changed');
        waitForSave();
        expect(storage.writes).toBe(1);
      });
    }

    it('needs no timer for a write that comes after pagehide', async () => {
      const { state } = openState({ storage });
      window.dispatchEvent(new Event('pagehide'));
      state.set('last words');
      await Promise.resolve();
      expect(reopened({ storage })).toBe('last words');
    });

    const lastEvents = {
      visibilitychange: hideTab,
      freeze: () => document.dispatchEvent(new Event('freeze')),
    };
    for (const [type, dispatch] of Object.entries(lastEvents)) {
      it(`needs no timer for writes in the application's own ${type} listener`, async () => {
        const { state } = openState({ storage });
        const write = () => ['last', 'last words'].forEach((text) => state.set(text));
        document.addEventListener(type, write, { once: true });
        dispatch();
        await Promise.resolve();
        expect([reopened({ storage }), storage.writes]).toEqual(['last words', 1]);
      });
    }

    it('gathers changes again in a tab that lives on in the background', async () => {
      const { state } = openState({ storage });
      hideTab();
      waitForSave();
      state.set('pushed');
      await Promise.resolve();
      expect(storage.writes).toBe(0);
      waitForSave();
      expect(reopened({ storage })).toBe('pushed');
    });

    it("stores a list's own order when a subscriber sorts what it was handed", () => {
      const list = new ObjList(['b']);
      list.obs$.subscribe((rows) => rows.sort());
      keep(list, { storage });
      list.add('a');
      waitForSave();
      expect(reopened({ storage })).toEqual(['b', 'a']);
    });

    it('never stores half a transaction', () => {
      const { state, flush } = openState({ storage });
      transaction(() => {
        state.set('half');
        flush();
        state.set('whole');
      });
      abort(() => {
        state.set('aborted');
        flush();
      });
      expect([reopened({ storage }), storage.writes]).toEqual(['whole', 1]);
    });

    it('stores a pending optimistic change, and takes it out when it is rejected', async () => {
      const list = new ObjList<string>();
      keep(list, { storage });
      const request = new Subject<void>();
      const done = optimistic(() => list.add('pending'), request);
      list.add('later');
      waitForSave();
      expect(reopened({ storage })).toEqual(['pending', 'later']);
      request.error(new Error('refused'));
      await expectAsync(done).toBeRejected();
      waitForSave();
      expect(reopened({ storage })).toEqual(['later']);
    });

    it('removes the item when undo leaves the holder without a value', () => {
      const store = new Store();
      const state = store.attach('a', new State<number>());
      const { flush } = keep(state, { storage });
      state.set(1);
      flush();
      store.rollback();
      flush();
      expect([storage.writes, storage.items.size]).toEqual([1, 0]);
    });

    it('does not keep a zone from becoming stable', () => {
      jasmine.clock().uninstall();
      const zone = new NgZone({});
      zone.run(() => openState({ storage }).state.set('changed'));
      expect(zone.hasPendingMacrotasks).toBeFalse();
    });

    it('is harmless on a destroyed holder', () => {
      storage = new MemoryStorage(textOf('stored'));
      const state = new State('default');
      state.destroy();
      keep(state, { storage }).flush();
      expect([state.value(), storage.writes]).toEqual(['default', 0]);
    });
  });

  describe('immediate', () => {
    it('saves as each write ends, and does not save what it loads', () => {
      storage = new MemoryStorage(textOf(['a']));
      const list = new ObjList<string>();
      keep(list, { storage, immediate: true });
      expect(storage.writes).toBe(0);
      list.add('b');
      expect(storage.getItem(KEY)).toBe(textOf(['a', 'b']));
      list.add('c');
      waitForSave();
      expect([reopened({ storage }), storage.writes]).toEqual([['a', 'b', 'c'], 2]);
    });

    it('saves a transaction once, and nothing of one that throws', () => {
      const { state } = openState({ storage, immediate: true });
      transaction(() => ['half', 'whole'].forEach((text) => state.set(text)));
      abort(() => state.set('aborted'));
      expect([reopened({ storage }), storage.writes]).toEqual(['whole', 1]);
    });

    it('reports a failed save in error, and not to the writer', () => {
      const { state, error } = openState({ storage, immediate: true });
      storage.quota = 0;
      state.set('too much');
      expectProblem(error(), 'SAVE_FAILED', 'QuotaExceededError');
    });
  });

  describe('clear() and stop()', () => {
    it('clear() removes the item and what was waiting, and leaves the holder alone', () => {
      storage = new MemoryStorage(textOf('stored'));
      const { state, clear, flush } = openState({ storage });
      state.set('waiting');
      clear();
      waitForSave();
      flush();
      expect([state.value(), storage.items.size]).toEqual(['waiting', 0]);
    });

    it('saves a change that follows clear() in one transaction', () => {
      const storage = new MemoryStorage();
      const { state, clear } = openState({ storage });
      transaction(() => (state.set('before'), clear(), state.set('after')));
      waitForSave();
      expect(storage.getItem(KEY)).toContain('after');
    });

    it('saves changes after clear(), also ones that end in the same value', () => {
      const { state, clear } = openState({ storage });
      state.set('a');
      clear();
      state.set('b');
      state.set('a');
      waitForSave();
      expect(reopened({ storage })).toBe('a');
    });

    it('saves and follows nothing after stop(), but can still clear', () => {
      const { state, stop, flush, clear } = openState();
      stop();
      localStorage.setItem(KEY, textOf('theirs'));
      window.dispatchEvent(new StorageEvent('storage', { key: KEY }));
      expect(state.value()).toBe('default');
      state.set('unsaved');
      flush();
      waitForSave();
      expect(reopened()).toBe('theirs');
      clear();
      expect(localStorage.length).toBe(0);
    });
  });
});
