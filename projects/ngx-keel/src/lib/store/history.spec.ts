import { TestBed } from '@angular/core/testing';
import { ObjList, Store, transaction } from 'ngx-keel';
import { count, startStore, store, undoAll } from '../change/testing/counting-store';
import { pending, runsOf } from '../change/testing/observe';

describe('history', () => {
  beforeEach(() => startStore());

  it('belongs to one store', () => {
    const other = new Store();
    count.set(1);
    other.rollback();
    expect([count.value(), other.canRollback()]).toEqual([1, false]);
  });

  it('tells signal readers what can be undone and redone', () => {
    const runs = runsOf(() => `${store.canRollback()} ${store.canRedo()}`);
    const calls = [() => count.set(1), () => store.rollback(), () => store.commit()];
    for (const call of calls) {
      call();
      TestBed.tick();
    }
    expect(runs).toEqual(['false false', 'true false', 'false true', 'false false']);
  });

  it('has no step for a load, a registration or a write that changes nothing', () => {
    transaction(() => count.set(7), { history: false });
    count.set(8);
    count.set(8);
    store.register('other', 0);
    expect(undoAll()).toEqual([8, 7]);
    store.rollback();
    expect(count.value()).toBe(7);
  });

  it('ends redo on a new step, but not on a write that is none', () => {
    count.set(1);
    store.rollback();
    count.set(0);
    transaction(() => count.set(2), { history: false });
    expect(store.canRedo()).toBeTrue();
    count.set(3);
    store.redo();
    expect([count.value(), store.canRedo()]).toEqual([3, false]);
  });

  for (const [limit, undos] of [
    [3, 3],
    [0, 0],
    [undefined, 1000],
    [Infinity, 1200],
  ] as const) {
    it(`keeps ${undos} of 1,200 steps with a limit of ${limit}`, () => {
      startStore(limit);
      for (let n = 1; n <= 1200; n++) count.set(n);
      expect(undoAll().at(-1)).toBe(1200 - undos);
    });
  }

  it('does not count writes without effect against the limit while a change is pending', () => {
    startStore(3);
    pending(() => count.set(1));
    for (const n of [1, 2, 2, 3, 3, 4, 4, 4]) count.set(n);
    expect(undoAll()).toEqual([4, 3, 2, 1]);
    store.redo();
    expect(count.value()).toBe(2);
  });

  it("drops an unregistered name's part of each step", () => {
    const other = store.register('other', 0);
    transaction(() => (count.set(1), other.set(1)));
    other.set(2);
    store.unregister('other');
    store.attach('other', other);
    store.rollback();
    expect([store.snapshot(), store.canRollback()]).toEqual([{ count: 0, other: 2 }, false]);
  });

  it('gives back the very objects that were there', () => {
    const rows = [{ id: 'a', n: 0 }, { id: 'b' }];
    const list = store.attach('list', new ObjList<any>(rows, 'id'));
    list.set([{ id: 'c' }, { id: 'a', n: 1 }]);
    store.rollback();
    expect(list.value().map((row) => rows.indexOf(row))).toEqual([0, 1]);
  });
});
