import { signal } from '@angular/core';
import { groupsOf, sumOf, viewOf } from 'ngx-keel';
import { boom } from '../change/testing/observe';
import { byN, listOf, spell, woken } from './testing/items';

describe('groupsOf', () => {
  it('has sorted keys, and moves a row to the group of its new key', () => {
    const list = listOf('x10', 'x9', 'x10');
    const groups = groupsOf(list, byN);
    expect(groups.keys()).toEqual(['x9', 'x10']);
    expect(spell(groups.get('x10'))).toBe('ac');
    list.updateById('b', { n: 'x10' });
    expect(groups.keys()).toEqual(['x10']);
    expect(spell(groups.get('x10'))).toBe('abc');
  });

  it('sorts its keys with the given collator, also those that come later', () => {
    const list = listOf('ä', 'z');
    const swedish = groupsOf(list, byN, { collator: new Intl.Collator('sv') });
    const german = groupsOf(list, byN, { collator: new Intl.Collator('de') });
    expect([swedish.keys().join(''), german.keys().join('')]).toEqual(['zä', 'äz']);
    list.add({ id: 'c', n: 'ö' });
    expect([swedish.keys().join(''), german.keys().join('')]).toEqual(['zäö', 'äöz']);
  });

  it('gives one live view for a key, whether or not a row has it', () => {
    const list = listOf(1);
    const groups = groupsOf(list, byN);
    const twos = groups.get(2);
    const sum = sumOf(twos, byN);
    for (const n of [1, 2, 1, 2]) {
      list.updateById('a', { n });
      expect([spell(twos), sum()]).toEqual(n === 2 ? ['a', 2] : ['', 0]);
    }
    expect(groups.get(2)).toBe(twos);
  });

  it('tells keys apart as a Map does, and has those that sort alike in order of their first row', () => {
    const object = {};
    const list = listOf(null, NaN, '1', 1, object, NaN, undefined, -0, 0);
    const groups = groupsOf(list, byN);
    expect(groups.keys()).toEqual([0, 1, '1', null, NaN, object, undefined]);
    expect([NaN, 0, object, {}].map((key) => spell(groups.get(key)))).toEqual([
      'bf',
      'hi',
      'e',
      '',
    ]);
    list.removeById('b');
    expect(groups.keys()).toEqual([0, 1, '1', null, object, NaN, undefined]);
  });

  it('keeps the order of a sorted source', () => {
    const list = listOf(3, 2, 1);
    const odd = groupsOf(viewOf(list, { sortBy: byN }), (item) => item.n % 2).get(1);
    expect(spell(odd)).toBe('ca');
    list.updateById('c', { n: 5 });
    expect(spell(odd)).toBe('ac');
  });

  it('wakes only the readers of what differs', () => {
    const list = listOf(1, 2, 2);
    const groups = groupsOf(list, byN);
    const readers = { keys: groups.keys, ones: groups.get(1).value, twos: groups.get(2).value };
    expect(woken(readers, () => list.updateById('a', { tag: 'new' }))).toEqual(['ones']);
    expect(woken(readers, () => list.removeById('b'))).toEqual(['twos']);
    expect(woken(readers, () => list.add({ id: 'd', n: 3 }))).toEqual(['keys']);
  });

  it('tracks signals, and recovers from a key that throws', () => {
    const divisor = signal(2);
    const groups = groupsOf(listOf(1, 2, 3), (item) => item.n % (divisor() || boom()));
    const zeros = groups.get(0);
    expect(spell(zeros)).toBe('b');
    divisor.set(0);
    expect(groups.keys).toThrowError('boom');
    divisor.set(3);
    expect([groups.keys(), spell(zeros)]).toEqual([[0, 1, 2], 'c']);
  });
});
