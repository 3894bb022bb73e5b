import { ObjList, State } from 'ngx-keel';
import { startStore, store } from '../change/testing/counting-store';
import { pending } from '../change/testing/observe';

describe('a rejection among many pending changes', () => {
  const NUMBERS = Array.from({ length: 30 }, (_, n) => n);
  let list: ObjList<any, any>, runs: number;

  beforeEach(() => {
    startStore();
    list = store.attach(
      'list',
      new ObjList<any, any>(
        NUMBERS.map((id) => ({ id, n: 0 })),
        'id',
      ),
    );
    runs = 0;
  });

  const counted = (change: (value: any) => unknown) => (value: any) => (runs++, change(value));
  const rejectAll = (change: (n: number) => unknown) => {
    for (const one of NUMBERS.map((n) => pending(() => change(n)))) one.reject();
  };

  it('runs no write to another row again', () => {
    rejectAll((id) =>
      list.updateById(
        id,
        counted((row) => ({ ...row, n: 1 })),
      ),
    );
    expect([runs, list.get(29), store.canRollback()]).toEqual([30, { id: 29, n: 0 }, false]);
  });

  it('stops at the first later write that gives what it gave before', () => {
    const state = new State({ n: -1 });
    rejectAll((n) => state.update(counted(() => ({ n })) as never));
    expect([runs, state.value()]).toEqual([30 + 29, { n: -1 }]);
  });

  it('takes out an added row with its edits, and leaves the others to undo and redo', () => {
    list.clear();
    const changes = [...'abc'].map((id) => pending(() => list.add({ id })));
    for (const id of 'bc')
      list.updateById(
        id,
        counted((row) => ({ ...row, n: 1 })),
      );
    changes[1].reject();
    const rows = [{ id: 'a' }, { id: 'c', n: 1 }];
    expect([runs, list.value()]).toEqual([2, rows]);
    for (let i = 0; i < 3; i++) store.rollback();
    expect(list.value()).toEqual([]);
    for (let i = 0; i < 3; i++) store.redo();
    expect(list.value()).toEqual(rows);
  });

  it('reaches other rows after all when a later updater now changes its id', () => {
    const change = pending(() => list.updateById(0, { n: 1 }));
    list.updateById(0, (row: any) => (row.n ? row : { ...row, id: 'new' }));
    list.updateById('new', { seen: true });
    change.reject();
    expect(list.get(0)).toEqual({ id: 'new', n: 0, seen: true });
  });
});
