import { historyOf, ObjList, receive, State, transaction } from 'ngx-keel';
import { count, startStore, store, undoAll } from '../change/testing/counting-store';
import { pending } from '../change/testing/observe';

describe('a coalesced run', () => {
  let list: ObjList<any>;

  const inRun = (write: () => unknown) => transaction(write, { coalesce: 'field' });
  const type = (value: number, coalesce = 'field') =>
    transaction(() => count.set(value), { coalesce });
  const patch = (fields: object) => inRun(() => list.updateById('a', fields));

  beforeEach(() => {
    startStore();
    list = store.attach('list', new ObjList<any>([{ id: 'a', address: { city: 'A' } }], 'id'));
  });

  it('joins steps with one word until another step or an undo comes between', () => {
    type(1);
    type(2);
    type(3, 'other field');
    count.set(4);
    type(5);
    count.set(9);
    store.rollback();
    type(6);
    transaction(() => store.register('loaded', 0).set(1), { history: false });
    pending(() => type(7)).accept();
    expect(undoAll()).toEqual([7, 5, 4, 3, 2, 0]);
  });

  it('keeps the rest of a joined step when a part is rejected', () => {
    const first = pending(() => type(1));
    first.reject();
    type(2);
    pending(() => type(3)).reject();
    expect(undoAll()).toEqual([2, 0]);
  });

  it('is no step when it ends where it began, and may go on from there', () => {
    type(1);
    type(0);
    expect([store.canRollback(), historyOf(store).dirty()]).toEqual([false, false]);
    type(2);
    type(3);
    expect(undoAll()).toEqual([3, 0]);
  });

  it('compares by value, a row of a class too', () => {
    class Stop {
      id = 'b';
      tags = ['x'];
    }
    transaction(() => list.add(new Stop()), { history: false });
    const state = store.attach('state', new State({ tags: ['x'] }));
    for (const tags of [['x', 'y'], ['x']]) {
      inRun(() => (state.set({ tags }), list.updateById('b', { tags })));
    }
    expect(store.canRollback()).toBeFalse();
  });

  it('that is pending becomes no step when it is accepted', () => {
    const changes = [1, 0].map((n) => pending(() => type(n)));
    for (const change of changes) change.accept();
    expect(store.canRollback()).toBeFalse();
  });

  it('keeps a round trip of which a half is rejected', () => {
    type(1);
    pending(() => type(0)).reject();
    expect(undoAll()).toEqual([1, 0]);
  });

  it('leaves alone what was received between two of its writes', () => {
    patch({ address: { city: 'B' } });
    receive(list, [{ id: 'a', address: { city: 'B', zip: 1 } }]);
    patch({ address: { city: 'C', zip: 1 } });
    store.rollback();
    expect(list.get(0).address).toEqual({ city: 'A', zip: 1 });
    store.redo();
    expect(list.get(0).address).toEqual({ city: 'C', zip: 1 });
  });

  it('leaves alone a write between them that was no step', () => {
    patch({ title: 'B' });
    transaction(() => list.updateById('a', { seen: true }), { history: false });
    patch({ title: 'C' });
    store.rollback();
    expect(list.get(0)).toEqual({ id: 'a', address: { city: 'A' }, seen: true });
  });

  it('does not reach back past a commit', () => {
    type(1);
    store.commit();
    type(2);
    expect(undoAll()).toEqual([2, 1]);
  });
});
