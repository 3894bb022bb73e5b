import { computed } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { ObjList, State, Store, transaction } from 'ngx-keel';
import { runsOf } from './testing/observe';

for (const reader of ['a call', 'an effect']) {
  describe(`a computed that writes what it has read, and is read by ${reader},`, () => {
    /** Its value at first, and after each of the calls. */
    function valuesOf(compute: () => unknown, ...calls: (() => unknown)[]) {
      const signal = computed(compute);
      const runs = reader === 'an effect' && runsOf(signal);
      const read = () => (runs ? (TestBed.tick(), runs.at(-1)) : signal());
      return [read(), ...calls.map((call) => (call(), read()))];
    }

    it('follows the row that it added', () => {
      const list = new ObjList<{ id: string; n: number }>([], 'id');
      const row = () => (list.findById('a') ?? list.add({ id: 'a', n: 0 })).n;
      const calls = [1, 2].map((n) => () => list.updateById('a', { n }));
      expect(valuesOf(row, ...calls)).toEqual([0, 1, 2]);
    });

    it('follows a row that it found by position, or clamped', () => {
      const list = new ObjList<{ id: string; n: number }>([], 'id');
      const clamped = () => {
        const { n } = list.get(0) ?? list.add({ id: 'a', n: 0 });
        if (n > 10) list.updateById('a', { n: 10 });
        return Math.min(n, 10);
      };
      const calls = [1, 11, 2].map((n) => () => list.updateById('a', { n }));
      expect(valuesOf(clamped, ...calls)).toEqual([0, 1, 10, 2]);
    });

    it('leaves the signals that it read right for other readers', () => {
      const list = new ObjList<{ id: string }>([], 'id');
      valuesOf(
        () => list.length() + list.ids().length + list.value().length || list.add({ id: 'a' }),
      );
      expect([list.length(), list.ids(), list.value()]).toEqual([1, ['a'], [{ id: 'a' }]]);
    });

    it('adds the row again when that is removed', () => {
      const list = new ObjList<{ id: string }>([], 'id');
      valuesOf(
        () => list.findById('a') ?? list.add$1({ id: 'a' }),
        () => list.clear(),
      );
      expect(list.ids()).toEqual(['a']);
    });

    it('follows the default that it set', () => {
      const state = new State<number>();
      const value = () => (state.hasValue() ? state.value() : (state.set(1), 1));
      expect(valuesOf(value, () => state.set(2))).toEqual([1, 2]);
    });

    it('clamps each time, also from the same value', () => {
      const state = new State(11);
      const clamped = () => {
        const value = state.value();
        if (value > 10) transaction(() => state.set(10));
        return Math.min(value, 10);
      };
      const raise = () => state.update((n) => n + 1);
      expect(valuesOf(clamped, raise, raise)).toEqual([10, 10, 10]);
      expect(state.value()).toBe(10);
    });

    it("follows a name of a store, also by way of the user's own computed", () => {
      const store = new Store();
      store.register('name', '');
      const name = computed(() => store.select('name'));
      const value = () => name() || (store.set('name', 'Guest'), 'Guest');
      expect(valuesOf(value, () => store.set('name', 'Ada'))).toEqual(['Guest', 'Ada']);
    });

    const firstUses = {
      has: (store: Store) => !store.has('n'),
      select: (store: Store) => store.select('n') === undefined,
      snapshot: (store: Store) => !('n' in store.snapshot()),
    };
    for (const [check, isFirstUse] of Object.entries(firstUses)) {
      it(`follows a name that it registered, after asking by ${check}`, () => {
        const store = new Store();
        const value = () => (isFirstUse(store) ? (store.register('n', 0), 0) : store.select('n'));
        const calls = [1, 2].map((n) => () => store.set('n', n));
        expect(valuesOf(value, ...calls)).toEqual([0, 1, 2]);
      });

      it(`attaches a name again when that is unregistered, after asking by ${check}`, () => {
        const store = new Store();
        let count = 0;
        const value = () => {
          if (isFirstUse(store)) store.attach('n', new State(++count));
          return store.select('n');
        };
        expect(valuesOf(value, () => store.unregister('n'))).toEqual([1, 2]);
      });
    }

    it('is not run again by a holder that it only wrote', () => {
      const log = new ObjList<string>();
      valuesOf(
        () => log.add('ran'),
        () => log.add('other'),
      );
      expect(log.value()).toEqual(['ran', 'other']);
    });
  });
}
