import { ObjList } from 'ngx-keel';
import { boom, codeOf, heard } from '../change/testing/observe';

interface Row {
  id: any;
  n?: number;
}

const listOf = (...rows: Row[]) => new ObjList<Row, unknown>(rows, 'id');

describe('ObjList by id', () => {
  it('gives a uuid to a copy of a row that has no id', () => {
    const given = Object.freeze({ name: 'first' });
    const list = new ObjList<{ id: string; name: string }>([], 'id');
    const stored = list.add(given);
    expect(stored.id).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
    expect(list.findById(stored.id)).toBe(stored);
    expect(Object.isFrozen(stored)).toBeFalse();
  });

  it('generates an id by whichever way a row comes in', () => {
    let next = 0;
    const list = new ObjList<{ id: number }, number>([{}], 'id', () => next++);
    list.add({ id: null });
    list.addMany([{}, { id: undefined }]);
    list.insert(9, {});
    list.upsert({});
    list.update((rows) => [...rows, {}]);
    list.set([...list.value(), {}]);
    expect(list.ids()).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
    list.updateById(0, () => ({}) as never);
    expect(list.get(0)).toEqual({ id: 8 });
  });

  it('compares ids as a Map does', () => {
    const ids = [0, '', 1, '1', '__proto__', 'constructor', NaN];
    const list = listOf(...ids.map((id) => ({ id })));
    for (const id of ids) expect(list.findById(id)).toEqual({ id });
    expect(list.findById('toString')).toBeUndefined();
    expect(list.updateById(NaN, { n: 1 })).toBeTrue();
    list.removeById(0);
    list.removeById('1');
    expect(list.ids()).toEqual(['', 1, '__proto__', 'constructor', NaN]);
  });

  it('takes a literal among objects for its own id', () => {
    const list = new ObjList<any>(['a', { id: 'b' }], 'id');
    expect(list.updateById('a', { n: 1 })).toBeTrue();
    expect([list.ids(), list.findById('a')]).toEqual([['a', 'b'], 'a']);
  });

  it('means the first of the rows with one id, but removes them all', () => {
    const list = listOf({ id: 'a', n: 1 }, { id: 'b' }, { id: 'a', n: 2 });
    const first = heard(list.findById$('a'));
    list.updateById('a', { n: 3 });
    list.move(2, 0);
    list.upsert({ id: 'a', n: 4 });
    list.insert(0, { id: 'a', n: 5 });
    list.shift();
    list.removeById('a');
    expect(first.map((row: any) => row?.n)).toEqual([1, 3, 2, 4, 5, 4, undefined]);
    expect(list.ids()).toEqual(['b']);
  });

  it('upserts by merging, and makes one row of a repeated element', () => {
    const list = new ObjList<any>([{ id: 'a', kept: 1 }], 'id');
    const x = { id: 'x' };
    const values = heard(list.obs$);
    const stored = list.upsertMany([x, x, { id: 'a', added: 2 }]);
    expect(stored).toEqual([x, x, { id: 'a', kept: 1, added: 2 }]);
    expect(values.slice(1)).toEqual([[stored[2], x]]);
  });

  it('says whether there was a row to update', () => {
    const list = listOf({ id: 'a', n: 1 });
    expect(list.updateById('a', (row) => ({ ...row, n: row.n! + 1 }))).toBeTrue();
    expect(list.updateById('b', boom)).toBeFalse();
    expect(list.value()).toEqual([{ id: 'a', n: 2 }]);
  });

  it('keeps the place of a row whose id changes', () => {
    const list = listOf({ id: 'a' }, { id: 'temporary' }, { id: 'c' });
    const [old, real] = [heard(list.findById$('temporary')), heard(list.findById$('real'))];
    list.updateById('temporary', { id: 'real' });
    expect(list.ids()).toEqual(['a', 'real', 'c']);
    expect(old).toEqual([{ id: 'temporary' }, undefined]);
    expect(real).toEqual([undefined, { id: 'real' }]);
  });

  it('refuses an id that is taken, and an updater that gives no row', () => {
    const list = listOf({ id: 'a' }, { id: 'b' });
    expect(codeOf(() => list.updateById('a', { id: 'b', n: 1 }))).toBe('ID_TAKEN');
    expect(codeOf(() => list.updateById('a', (() => {}) as never))).toBe('NOT_A_ROW');
    expect(codeOf(() => list.updateById('a', (async () => ({})) as never))).toBe('NOT_A_ROW');
    expect(list.value()).toEqual([{ id: 'a' }, { id: 'b' }]);
  });

  it('keeps the row object when no field changes', () => {
    const row = { id: 'a', n: NaN };
    const list = listOf(row);
    const values = heard(list.obs$);
    list.updateById('a', { n: NaN });
    list.updateById('a', (current) => ({ ...current }));
    list.upsert({ ...row });
    list.upsertMany([{ id: 'a', n: 1 }, row]);
    list.set([{ ...row }]);
    expect(list.get(0)).toBe(row);
    expect(values.length).toBe(1);
  });

  it('keeps the class of a row that it patches', () => {
    class Item {
      id = 'a';
      n = 1;
      get double() {
        return this.n * 2;
      }
    }
    const item = new Item();
    const list = new ObjList([item], 'id');
    list.updateById('a', { n: 4 });
    expect([list.get(0)!.double, item.double]).toEqual([8, 2]);
  });

  it('stays whole when an updater or a predicate removes rows itself', () => {
    const list = listOf({ id: 'a' }, { id: 'b' }, { id: 'c' });
    list.updateById('a', (row) => (list.removeById('a'), { ...row, n: 1 }));
    list.removeWhere((row) => (list.removeById('b'), row.id === 'b'));
    expect(list.value()).toEqual([{ id: 'c' }]);
  });

  it('throws on a by-id call when it has no idField', () => {
    const list = new ObjList([{ id: 'a' }]);
    const calls = [
      () => list.findById('a'),
      () => list.findById$('a'),
      () => list.updateById('a', {}),
      () => list.removeById('a'),
      () => list.upsert({ id: 'a' }),
      () => list.upsertMany([]),
      () => list.ids(),
    ];
    for (const call of calls) expect(codeOf(call)).toBe('NO_ID_FIELD');
    const error = jasmine.createSpy();
    list.ids$.subscribe({ error });
    expect(error).toHaveBeenCalledOnceWith(jasmine.objectContaining({ code: 'NO_ID_FIELD' }));
  });

  it('takes a field named __proto__ for a field', () => {
    const list = listOf({ id: 'a' });
    list.updateById('a', JSON.parse('{ "__proto__": { "isAdmin": true } }'));
    list.updateById('a', { n: 1 });
    expect(JSON.stringify(list.get(0))).toBe('{"id":"a","__proto__":{"isAdmin":true},"n":1}');
    expect('isAdmin' in list.get(0)!).toBeFalse();
  });

  it('tells a field that is undefined from one that is missing', () => {
    const list = new ObjList<any>([{ id: 'a', x: undefined }], 'id');
    list.set([{ id: 'a', y: undefined }]);
    expect(Object.keys(list.get(0))).toEqual(['id', 'y']);
  });
});
