import { modelOf } from 'ngx-keel';
import { Synced } from '../server/testing/synced';

describe('modelOf on a synced list', () => {
  const synced = new Synced();
  beforeEach(() => synced.start());
  const modelFor = (id: unknown) => modelOf(synced.list, id, { fallback: {} });

  it('sends the field that changed, and shows the old value again if that is refused', async () => {
    const model = modelFor(1);
    model.set({ id: 1, n: 0, title: 'typed' });
    expect(await synced.open()).toEqual([['update', 1, { title: 'typed' }]]);
    await synced.fail(422);
    expect([model(), synced.store.canRollback()]).toEqual([{ id: 1, n: 0 }, false]);
  });

  it('keeps a word one step when the id arrives in the middle of it', async () => {
    jasmine.clock().mockDate();
    synced.list.insert(0, { title: '' });
    const model = modelFor(() => synced.rows[0].id);
    model.update((row) => ({ ...row, title: 'a' }));
    await synced.answer({ id: 3 });
    model.update((row) => ({ ...row, title: 'ab' }));
    synced.store.rollback();
    expect(model()).toEqual({ id: 3, title: '' });
  });

  it('stays on a new row, and takes a copy that still has the temporary id', async () => {
    const model = modelFor(synced.list.add({ n: 0 }).id);
    const copy = model();
    await synced.answer({ id: 3, n: 0 });
    model.set({ ...copy, n: 1 });
    expect([copy.id, model()]).toEqual(['t1', { id: 3, n: 1 }]);
    expect(await synced.open()).toEqual([['update', 3, { n: 1 }]]);
  });
});
