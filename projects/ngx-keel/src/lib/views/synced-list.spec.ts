import { sumOf, View, viewOf } from 'ngx-keel';
import { Synced } from '../server/testing/synced';

describe('a view of a synced list', () => {
  const app = new Synced();
  let view: View<any, any>;

  beforeEach(async () => {
    await app.start();
    view = viewOf(app.list, { sortBy: (row) => row.n });
    expect(view.ids()).toEqual([1, 2]);
  });

  it("shows the server's id in place of the temporary one", async () => {
    app.list.insert(1, { n: 0 });
    expect(view.ids()).toEqual([1, 't1', 2]);
    await app.answer({ id: 9, n: 0 });
    expect(view.ids()).toEqual([1, 9, 2]);
  });

  it('has no trace of a write that sync or the server refuses', async () => {
    const sum = sumOf(view, (row) => row.n);
    expect(() => app.list.insert(0, { id: 2, n: 7 })).toThrow();
    await app.edit(1, { n: 5 });
    expect([view.ids(), sum()]).toEqual([[2, 1], 5]);
    await app.fail(400);
    expect([view.ids(), sum()]).toEqual([[1, 2], 0]);
  });
});
