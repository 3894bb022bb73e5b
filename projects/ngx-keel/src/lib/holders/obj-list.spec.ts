import { moveItemInArray } from '@angular/cdk/drag-drop';
import { ObjList } from 'ngx-keel';
import { boom, codeOf, DONE, heard } from '../change/testing/observe';

describe('ObjList by position', () => {
  it('adds and removes at both ends, at the call and once', () => {
    const list = new ObjList(['b']);
    const added = [list.add$1('c'), list.push$1('d'), list.add$('e'), list.unshift$1('a')];
    const removed = [list.pop$1(), list.shift$1()];
    expect(list.value()).toEqual(['b', 'c', 'd']);
    for (let subscriber = 0; subscriber < 2; subscriber++) {
      expect(added.map(heard)).toEqual([2, 3, 4, 5].map((length) => [length, DONE]));
      expect(removed.map(heard)).toEqual(['e', 'a'].map((row) => [row, DONE]));
    }
    expect([list.pop(), list.shift(), list.value()]).toEqual(['d', 'b', ['c']]);
  });

  it('gives the length that an add made, whatever subscribers do next', () => {
    const list = new ObjList<number>();
    list.length$.subscribe((length) => length === 1 && list.add(2));
    expect(heard(list.add$1(1))).toEqual([1, DONE]);
  });

  it('gives undefined for a position that is not there, and removes nothing', () => {
    const list = new ObjList([1, 2]);
    for (const position of [-1, 0.5, 2, NaN, Infinity]) {
      list.remove(position);
      expect([list.get(position), heard(list.get$(position))]).toEqual([undefined, [undefined]]);
    }
    expect(list.value()).toEqual([1, 2]);
    expect([new ObjList().pop(), new ObjList().shift()]).toEqual([undefined, undefined]);
  });

  it('clamps the position of an insert', () => {
    const list = new ObjList(['b', 'd']);
    list.insert(-5, 'a');
    list.insert(Infinity, 'e');
    expect(list.insert(2.7, 'c')).toBe('c');
    expect(list.value().join('')).toBe('abcde');
  });

  it("moves as the CDK's moveItemInArray does", () => {
    for (let from = -1; from < 6; from++) {
      for (let to = -1; to < 6; to++) {
        const expected = [0, 1, 2, 3];
        const list = new ObjList(expected);
        list.move(from, to);
        moveItemInArray(expected, from, to);
        expect(list.value()).withContext(`${from} to ${to}`).toEqual(expected);
      }
    }
  });

  it('notifies once for a call on many rows, and not for one that changes nothing', () => {
    const list = new ObjList<number>();
    const values = heard(list.obs$);
    expect(list.addMany([1, 2, 3, 4, 4])).toEqual([1, 2, 3, 4, 4]);
    expect(list.removeWhere((n) => n % 2 === 0)).toBe(3);
    list.addMany([]);
    list.removeWhere(() => false);
    list.set([1, 3]);
    list.move(1, 9);
    list.clear();
    list.clear();
    expect(values).toEqual([[], [1, 2, 3, 4, 4], [1, 3], []]);
  });

  it('changes nothing when a predicate throws', () => {
    const list = new ObjList([1, 2]);
    expect(() => list.removeWhere((n) => n === 1 || boom())).toThrowError('boom');
    expect(list.value()).toEqual([1, 2]);
  });

  it('refuses what is not an array, and loses nothing', () => {
    const list = new ObjList([1]);
    expect(codeOf(() => list.set(null as never))).toBe('NOT_AN_ARRAY');
    expect(codeOf(() => list.update((() => {}) as never))).toBe('NOT_AN_ARRAY');
    expect(codeOf(() => list.addMany('12' as never))).toBe('NOT_AN_ARRAY');
    expect(list.value()).toEqual([1]);
  });

  it('takes more rows at once than a call takes arguments', () => {
    const many = Array.from({ length: 200_000 }, (_, i) => i);
    const list = new ObjList([-1]);
    list.addMany(many);
    list.update((rows) => rows.reverse());
    expect([list.length(), list.get(0), list.get(200_000)]).toEqual([200_001, 199_999, -1]);
  });

  it('shares no array with its user', () => {
    const given = [3, 1, 2];
    const list = new ObjList(given);
    given.pop();
    const handedOut = list.value();
    list.update((rows) => (rows.push(0), rows));
    expect([given, handedOut]).toEqual([
      [3, 1],
      [3, 1, 2],
    ]);

    list.value().sort();
    list.add(9);
    expect(list.value()).toEqual([3, 1, 2, 0, 9]);
  });

  it('notifies when it is set to its own array, sorted in place', () => {
    const list = new ObjList([2, 1]);
    const values = heard(list.obs$);
    list.set(list.value().sort());
    expect([values.length, list.get(0)]).toEqual([2, 1]);
  });

  it('completes every stream on destroy, and ignores later writes', () => {
    const row = { id: 'a' };
    const list = new ObjList([row], 'id');
    const streams = [list.obs$, list.length$, list.ids$, list.get$(0), list.findById$('a')];
    const before = streams.map(heard);
    list.destroy();
    list.add({ id: 'b' });
    expect([list.pop(), list.updateById('a', boom), list.removeWhere(boom)]).toEqual([
      undefined,
      false,
      0,
    ]);
    expect(list.upsert({ id: 'c' })).toEqual({ id: 'c' });
    const expected = [[row], 1, ['a'], row, row].map((value) => [value, DONE]);
    expect(before).toEqual(expected);
    expect(streams.map(heard)).toEqual(expected);
  });

  it('gives the whole list after any number of writes that nobody read', () => {
    const list = new ObjList<{ id: number; n: number }, number>([], 'id');
    const expected: { id: number; n: number }[] = [];
    for (const writes of [1, 20, 400, 2]) {
      for (let i = 0; i < writes; i++) {
        const id = expected.length;
        list.insert(0, { id, n: 0 });
        list.updateById(id, { n: 1 });
        expected.unshift({ id, n: 1 });
      }
      expect(list.value()).toEqual(expected);
    }
  });
});
