import { signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { ObjList, State, transaction, View, viewOf } from 'ngx-keel';
import { boom, runsOf } from '../change/testing/observe';
import { byN, Item, listOf, longList, spell, woken } from './testing/items';

describe('the readers of a view', () => {
  let list: ObjList<Item>;
  let least: State<number>;
  let view: View<Item>;

  beforeEach(() => {
    list = listOf(0, 10, 20, 30);
    least = new State(5);
    view = viewOf(list, { where: (item) => item.n >= least.value(), sortBy: byN });
  });

  function wokenBy(write: () => void) {
    const { value, ids, length } = view;
    return woken({ value, ids, length, page: () => view.slice(0, 2) }, write);
  }

  it('are woken only if what they read differs', () => {
    expect(wokenBy(() => list.updateById('a', { n: 1 }))).toEqual([]);
    expect(wokenBy(() => list.move(3, 0))).toEqual([]);
    expect(wokenBy(() => least.set(6))).toEqual([]);
    expect(wokenBy(() => list.updateById('d', { n: 31 }))).toEqual(['value']);
    expect(wokenBy(() => list.updateById('b', { n: 11 }))).toEqual(['value', 'page']);
    expect(wokenBy(() => list.updateById('b', { n: 21 }))).toEqual(['value', 'ids', 'page']);
    expect(wokenBy(() => list.removeById('d'))).toEqual(['value', 'ids', 'length']);
  });

  it("see a transaction's writes inside it, and sleep on if it fails", () => {
    const work = () => {
      list.add({ id: 'e', n: 15 });
      expect(spell(view)).toBe('becd');
      least.set(0);
      expect(spell(view)).toBe('abecd');
      boom();
    };
    expect(wokenBy(() => expect(() => transaction(work)).toThrowError('boom'))).toEqual([]);
    expect(spell(view)).toBe('bcd');
  });

  it('do not mix up the view by sorting what they were given', () => {
    view.value().reverse();
    view.ids().reverse();
    list.add({ id: 'e', n: 15 });
    expect(spell(view)).toBe('becd');
  });
});

describe("a view's functions", () => {
  it("have a signal tracked that only one row's branch has read, many writes ago", () => {
    const list = listOf();
    const showsZero = signal(true);
    const view = viewOf(list, { where: (item) => item.n !== 0 || showsZero() });
    const lengths = runsOf(view.length);
    for (let n = 0; n < 40; n++) {
      list.add({ id: `${n}`, n });
      TestBed.tick();
    }
    showsZero.set(false);
    TestBed.tick();
    expect(lengths.slice(-2)).toEqual([40, 39]);
  });

  it('fail the read and not the write, and the view recovers with the row or the signal', () => {
    const list = listOf(2, 1);
    const isStrict = signal(true);
    const view = viewOf(viewOf(list, { sortBy: (item) => item.n ?? (isStrict() ? boom() : 0) }));
    expect(spell(view)).toBe('ba');
    list.add({ id: 'c', n: null });
    expect(view.value).toThrowError('boom');
    list.updateById('c', { n: 3 });
    expect(spell(view)).toBe('bac');
    list.updateById('a', { n: null });
    expect(() => view.slice()).toThrowError('boom');
    isStrict.set(false);
    expect(spell(view)).toBe('abc');
  });

  describe('on a long list', () => {
    let list: ObjList<Item>;
    let view: View<Item>;
    let calls: number;

    beforeEach(() => {
      list = longList(2000);
      calls = 0;
      view = viewOf(list, { sortBy: (item) => (calls++, item.n) });
    });

    it('do not run until the view is read, which then has every write', () => {
      list.updateById('5', { n: -1 });
      expect(calls).toBe(0);
      expect(view.ids()[0]).toBe('5');
      calls = 0;
      for (let n = 0; n < 1000; n++) list.updateById(`${n}`, { n: -n - 2 });
      expect(calls).toBe(0);
      expect(view.ids()[0]).toBe('999');
    });

    it('run on a few rows for each write, and catch up for a reader that is far behind', () => {
      const seldomRead = viewOf(view);
      seldomRead.length();
      calls = 0;
      for (let n = 0; n < 512; n++) {
        list.updateById(`${n}`, { n: -n });
        view.length();
      }
      expect(calls / 512).toBeLessThan(10);
      expect(seldomRead.ids().join()).toBe(view.ids().join());
    });
  });
});
