import { TestBed } from '@angular/core/testing';
import { ObjList, transaction } from 'ngx-keel';
import { boom, heard, pending, runsOf } from '../change/testing/observe';

describe('the readers of an ObjList', () => {
  let list: ObjList<{ id: string; n: number }>;

  beforeEach(() => {
    list = new ObjList(
      ['a', 'b'].map((id) => ({ id, n: 0 })),
      'id',
    );
  });

  /** Names the readers that `write` wakes, after checking that signals and streams agree. */
  function woken(write: () => void) {
    const readers = Object.entries({
      whole: [runsOf(list.value), heard(list.obs$)],
      ids: [runsOf(list.ids), heard(list.ids$)],
      length: [runsOf(list.length), heard(list.length$)],
      a: [runsOf(() => list.findById('a')), heard(list.findById$('a'))],
      b: [runsOf(() => list.findById('b')), heard(list.findById$('b'))],
      c: [runsOf(() => list.findById('c')), heard(list.findById$('c'))],
      first: [runsOf(() => list.get(0)), heard(list.get$(0))],
      third: [runsOf(() => list.get(2)), heard(list.get$(2))],
    });
    write();
    TestBed.tick();
    for (const [name, [runs, values]] of readers) expect(runs).withContext(name).toEqual(values);
    return readers.flatMap(([name, [runs]]) => (runs.length > 1 ? name : [])).join(' ');
  }

  it('sleep through an edit of another row', () => {
    expect(woken(() => list.updateById('b', { n: 1 }))).toBe('whole b');
    expect(woken(() => list.updateById('a', { n: 1 }))).toBe('whole a first');
  });

  it('sleep through rows that come, go or move elsewhere', () => {
    expect(woken(() => list.add({ id: 'x', n: 0 }))).toBe('whole ids length third');
    expect(woken(() => list.move(2, 1))).toBe('whole ids third');
    expect(woken(() => list.removeById('b'))).toBe('whole ids length b third');
  });

  it('wake when the row that they wait for arrives', () => {
    expect(woken(() => list.updateById('b', { id: 'c' }))).toBe('whole ids b c');
  });

  it('sleep through a new array in which their row is as it was', () => {
    const fromServer = JSON.parse('[{ "n": 0, "id": "a" }, { "id": "b", "n": 1 }]');
    expect(woken(() => list.set(fromServer))).toBe('whole b');
    expect(woken(() => list.update((rows) => rows.reverse()))).toBe('whole ids first');
  });

  it('all sleep through a transaction that throws', () => {
    const work = () => {
      list.updateById('a', { n: 1 });
      list.removeById('b');
      list.addMany(['c', 'd'].map((id) => ({ id, n: 0 })));
      expect([list.value().length, list.length(), list.ids().length]).toEqual([3, 3, 3]);
      boom();
    };
    expect(woken(() => expect(() => transaction(work)).toThrow())).toBe('');
    expect(woken(() => list.updateById('b', { n: 1 }))).toBe('whole b');
  });

  it('sleep through the rejection of a change to another row', () => {
    const change = pending(() => list.updateById('b', { n: 1 }));
    list.updateById('a', (row) => ({ ...row, n: 2 }));
    list.upsert({ id: 'a', n: 3 });
    list.add({ id: 'c', n: 0 });
    expect(woken(change.reject)).toBe('whole b');
  });

  it('sleep through edits of all other rows of a long list', () => {
    const others = list.addMany(Array.from({ length: 10_000 }, () => ({ n: 0 })));
    const editOthers = () => others.forEach(({ id }) => list.updateById(id, { n: 1 }));
    expect(woken(() => transaction(editOthers))).toBe('whole third');
  });

  it('hear of a new order that one of them had sorted its ids into', () => {
    const ids = heard(list.ids$);
    list.ids().reverse();
    list.move(0, 1);
    expect(ids.length).toBe(2);
  });
});
