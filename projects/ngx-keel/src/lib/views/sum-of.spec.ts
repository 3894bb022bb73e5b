import { signal } from '@angular/core';
import { sumOf, transaction, viewOf } from 'ngx-keel';
import { boom } from '../change/testing/observe';
import { byN, listOf, woken } from './testing/items';

describe('sumOf', () => {
  it('follows the rows of a view and the signals that it reads', () => {
    const list = listOf(1, -2, 3);
    const rate = signal(1);
    const sum = sumOf(viewOf(list, { where: (item) => item.n > 0 }), (item) => item.n * rate());
    expect(sum()).toBe(4);
    list.updateById('b', { n: 2 });
    expect(sum()).toBe(6);
    rate.set(0.5);
    expect(sum()).toBe(3);
    list.clear();
    expect(sum()).toBe(0);
  });

  for (const n of [1e20, 1 / 3, -Number.MAX_VALUE, Number.MIN_VALUE, NaN, Infinity, -Infinity]) {
    it(`has no trace of ${n} once that has left`, () => {
      const list = listOf(n);
      const sum = sumOf(list, byN);
      expect(sum()).toEqual(n);
      for (const more of [0.1, n, 0.2]) {
        list.add({ n: more });
        sum();
      }
      list.removeWhere((item) => Object.is(item.n, n));
      expect(sum()).toBe(0.1 + 0.2);
    });
  }

  it('keeps a small amount between large ones that cancel out', () => {
    expect(sumOf(listOf(1e100, 1, -1e100), byN)()).toBe(1);
  });

  it('is NaN with both infinities, or with an amount that is missing', () => {
    expect(sumOf(listOf(Infinity, -Infinity), byN)()).toBeNaN();
    expect(sumOf(listOf(1, undefined), byN)()).toBeNaN();
  });

  it('wakes its reader only for another sum', () => {
    const list = listOf(1, 2);
    const sum = sumOf(list, byN);
    const failing = () => {
      list.removeById('a');
      expect(sum()).toBe(2);
      boom();
    };
    expect(woken({ sum }, () => list.updateById('a', { tag: 'new' }))).toEqual([]);
    expect(woken({ sum }, () => expect(() => transaction(failing)).toThrow())).toEqual([]);
    expect(woken({ sum }, () => list.removeById('a'))).toEqual(['sum']);
  });
});
