import { signal } from '@angular/core';
import { ObjList, Store, viewOf, ViewQuery } from 'ngx-keel';
import { codeOf, pending } from '../change/testing/observe';
import { byN, Item, listOf, longList, spell } from './testing/items';

describe('viewOf', () => {
  it('filters and sorts, through writes, undo and a rejection', () => {
    const store = new Store();
    const list = store.attach('list', listOf(3, 0, 1, 2));
    const view = viewOf(list, { where: (item) => item.n > 0, sortBy: byN });
    expect(spell(view)).toBe('cda');
    list.updateById('b', { n: 2 });
    expect(spell(view)).toBe('cbda');
    list.removeById('c');
    expect(spell(view)).toBe('bda');
    store.rollback();
    expect(spell(view)).toBe('cbda');
    const request = pending(() => list.add({ id: 'e', n: 1 }));
    expect(spell(view)).toBe('cebda');
    request.reject();
    expect(spell(view)).toBe('cbda');
  });

  it('mirrors its source without a query, also after a change of id', () => {
    const list = listOf(2, 1);
    const view = viewOf(list);
    expect(spell(view)).toBe('ab');
    list.updateById('a', { id: 'z' });
    expect(spell(view)).toBe('zb');
  });

  it('slices as an array does', () => {
    const list = longList(300);
    const view = viewOf(list);
    const bounds = [undefined, 0, 1.5, 127, 128, 200, 400, -1, -150, -400, NaN, Infinity];
    for (const start of bounds) {
      for (const end of bounds) {
        expect(view.slice(start, end).map(byN).join()).toBe(
          list.value().slice(start, end).map(byN).join(),
        );
      }
    }
  });

  it('takes a list of literals, which has no ids', () => {
    const list = new ObjList([2, 1, 2]);
    const view = viewOf(list, { sortBy: (n) => n });
    expect(view.value()).toEqual([1, 2, 2]);
    list.add(1);
    expect(view.value()).toEqual([1, 1, 2, 2]);
    expect(codeOf(view.ids)).toBe('NO_ID_FIELD');
  });

  it('refuses a source that is neither a list nor a view', () => {
    for (const source of [[], listOf().value, undefined] as any[]) {
      expect(codeOf(() => viewOf(source))).toBe('NOT_A_SOURCE');
    }
  });

  describe('order', () => {
    /** Checks a view that is built at once, and one that gets its rows one by one. */
    function expectOrder(ns: unknown[], ids: string, query: ViewQuery<Item> = {}) {
      const [whole, growing] = [listOf(...ns), listOf()];
      const [built, grown] = [whole, growing].map((list) =>
        viewOf(list, { sortBy: byN, ...query }),
      );
      for (const row of whole.value()) {
        grown.length();
        growing.add(row);
      }
      expect([spell(built), spell(grown)]).toEqual([ids, ids]);
    }
    const descending = { descending: true };

    it('is natural for numbers, bigints, booleans and dates', () => {
      expectOrder([10, -Infinity, 9n, Infinity, 9, Infinity], 'bceadf');
      expectOrder([2n ** 64n + 1n, 2n ** 64n], 'ba');
      expectOrder([true, false], 'ba');
      expectOrder([new Date(2), new Date(1), new Date(2)], 'bac');
    });

    it('has text by locale with its digits as numbers, or by the given collator', () => {
      expectOrder(['item 10', 'Zoo', 'item 9', 'école'], 'dcab');
      const collator = new Intl.Collator('sv', { sensitivity: 'base' });
      expectOrder(['ä', 'z', 'a', 'A', 'a'], 'cdeba', { collator });
    });

    it('has numbers before text', () => {
      expectOrder(['1', 2, '0', 1], 'dbca');
      expectOrder(['1', 2, '0', 1], 'acbd', descending);
    });

    it('has what is missing last, in both directions', () => {
      const missing = [null, NaN, undefined, new Date(NaN)];
      for (const [low, high] of [[1, 2], 'xy']) {
        expectOrder([...missing, low, high], 'efabcd');
        expectOrder([...missing, low, high], 'feabcd', descending);
      }
    });

    it('goes by several keys, and reverses each', () => {
      const keys = [['x', 2], ['y', 1], ['x', null], ['x', 1], ['x'], ['x', 2], null];
      expectOrder(keys, 'edafcbg');
      expectOrder(keys, 'bafdceg', descending);
    });

    it("keeps the source's among equal keys, also when descending and after a move", () => {
      const list = listOf(1, 1, 2, 1);
      const view = viewOf(list, { sortBy: byN, descending: true });
      expect(spell(view)).toBe('cabd');
      list.move(3, 0);
      expect(spell(view)).toBe('cdab');
      list.update((rows) => rows.reverse());
      expect(spell(view)).toBe('cbad');
    });

    it('keeps that of a sorted view that is its source', () => {
      const list = listOf(1, 2, 3, 4);
      const isDescending = signal(true);
      const sorted = viewOf(list, { sortBy: byN, descending: isDescending });
      const view = viewOf(sorted, { sortBy: (item) => item.n % 2 });
      expect(spell(view)).toBe('dbca');
      list.updateById('a', { n: 6 });
      expect(spell(view)).toBe('adbc');
      isDescending.set(false);
      expect(spell(view)).toBe('bdac');
    });

    it('holds while hundreds of rows go into one gap, and out again', () => {
      const list = listOf(0, 0);
      const view = viewOf(list);
      const agrees = () => view.ids().join() === list.ids().join();
      const agreed = new Set([agrees()]);
      for (let i = 0; i < 600; i++) {
        list.insert(list.length() >> 1, { id: `${i}`, n: 0 });
        agreed.add(agrees());
      }
      while (list.shift()) agreed.add(agrees());
      expect([...agreed]).toEqual([true]);
    });
  });
});
