import { ObjList, transaction } from 'ngx-keel';
import { startStore, store } from '../change/testing/counting-store';

describe('undo and redo beside data from a server', () => {
  let list: ObjList<any>;

  const rows = (ids: string) => [...ids].map((id) => ({ id }));
  const order = () => list.ids().join('');
  const fromServer = (work: () => void) => transaction(work, { history: false });
  const serverSends = (ids: string) => fromServer(() => list.set(rows(ids)));

  beforeEach(() => {
    startStore();
    list = store.attach('list', new ObjList<any>(rows('abcd'), 'id'));
  });

  it('touch only the fields of their step', () => {
    list.updateById('a', { done: true });
    fromServer(() => list.updateById('a', { name: 'new' }));
    store.rollback();
    expect(list.get(0)).toEqual({ id: 'a', name: 'new' });
    store.redo();
    expect(list.get(0)).toEqual({ id: 'a', name: 'new', done: true });
  });

  it('find their row after the whole list was replaced, even by way of an empty one', () => {
    list.update((all) => all.map((row) => (row.id === 'b' ? { ...row, done: true } : row)));
    serverSends('');
    fromServer(() => list.set([{ id: 'x' }, { id: 'b', done: true, name: 'new' }]));
    store.rollback();
    expect(list.value()).toEqual([{ id: 'x' }, { id: 'b', name: 'new' }]);
  });

  it('follow a row to the id that the server gave it, and keep its fields', () => {
    list.add({ id: 'temporary' });
    fromServer(() => list.updateById('temporary', { id: 'e', name: 'new' }));
    store.rollback();
    expect(order()).toBe('abcd');
    store.redo();
    expect(list.get(4)).toEqual({ id: 'e', name: 'new' });
  });

  it('bring back no row that the server removed', () => {
    list.updateById('a', { done: true });
    list.move(0, 2);
    serverSends('bcd');
    store.rollback();
    store.rollback();
    expect(order()).toBe('bcd');
  });

  it('do not double a row that the server brought back', () => {
    list.removeById('b');
    serverSends('abcd');
    store.rollback();
    expect(order()).toBe('abcd');
    store.redo();
    expect(order()).toBe('acd');
  });

  for (const [removed, sent, expected] of [
    ['c', 'xyabd', 'xyabcd'],
    ['c', 'd', 'cd'],
    ['c', 'wxyz', 'wxcyz'],
    ['d', 'vwxyz', 'vwxyzd'],
    ['a', 'dcb', 'adcb'],
    ['bd', 'ca', 'cdab'],
  ]) {
    it(`put ${removed} back into ${sent} as ${expected}`, () => {
      list.removeWhere((row) => removed.includes(row.id));
      serverSends(sent);
      store.rollback();
      expect(order()).toBe(expected);
    });
  }

  it('move only the row that a new array had moved', () => {
    list.set(rows('dabc'));
    serverSends('dxbac');
    store.rollback();
    expect(order()).toBe('xbacd');
  });

  it('redo an add with the fields that its row had after a reload', () => {
    list.add({ id: 'e', name: 'old' });
    serverSends('');
    fromServer(() => list.set([{ id: 'e', name: 'new' }]));
    store.rollback();
    store.redo();
    expect(list.value()).toEqual([{ id: 'e', name: 'new' }]);
  });
});
