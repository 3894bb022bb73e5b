import { runInInjectionContext, signal } from '@angular/core';
import { queryById, receive, RowQuery } from 'ngx-keel';
import { settle, Synced } from '../server/testing/synced';

describe('queryById', () => {
  const app = new Synced();
  const id = signal<unknown>(undefined);
  const latest = () => app.loads.at(-1)!;
  const state = () => [row.value(), row.notFound(), row.loaded()];
  let row: RowQuery<any>;

  beforeEach(() => {
    app.connect({ load: false });
    id.set(undefined);
    row = runInInjectionContext(app.injector, () => queryById(app.list, id));
  });

  async function show(next: unknown, answer?: object) {
    id.set(next);
    await settle();
    if (answer) await latest().answer(answer);
  }

  it("loads a row by a route's text, and nothing for undefined", async () => {
    await settle();
    expect([state(), app.loads]).toEqual([[undefined, false, false], []]);
    await show('5', { id: 5, n: 1 });
    expect([state(), latest().args]).toEqual([[{ id: 5, n: 1 }, false, true], ['5']]);
  });

  it('shows a row that the list has at once, and merges in the rest', async () => {
    receive(app.list, { upsert: [{ id: 5, n: 1 }] });
    id.set('5');
    expect(state()).toEqual([{ id: 5, n: 1 }, false, false]);
    await app.edit(5, { n: 2 });
    await latest().answer({ id: 5, n: 1, note: 'x' });
    expect([row.value(), latest().args]).toEqual([{ id: 5, n: 2, note: 'x' }, [5]]);
    id.set('6');
    expect(state()).toEqual([undefined, false, false]);
  });

  it('makes no request for a new row, and stays that row under its new id', async () => {
    await show(app.list.add({ n: 1 }).id);
    expect([state(), app.loads]).toEqual([[{ id: 't1', n: 1 }, false, true], []]);
    await app.answer({ id: 9 });
    void row.reload();
    expect([row.value(), latest().args]).toEqual([{ id: 9, n: 1 }, [9]]);
  });

  it('is notFound once the user removes the row, whoever gets its id, until undo', async () => {
    await show('5', { id: 5, n: 1 });
    app.list.removeById(5);
    expect(state()).toEqual([undefined, true, true]);
    await app.answer();
    receive(app.list, { upsert: [{ id: 5, n: 7 }] });
    await row.reload();
    expect([state(), app.loads.length]).toEqual([[undefined, true, true], 1]);
    app.store.rollback();
    await app.answer({ id: 9 });
    expect(state()).toEqual([{ id: 9, n: 1 }, false, true]);
  });

  for (const status of [404, 410]) {
    it(`counts ${status} as loaded, and takes the row out as a push does`, async () => {
      receive(app.list, { upsert: [{ id: 5 }] });
      await show('5');
      await app.edit(5, { n: 1 });
      await latest().fail(status);
      expect([state(), row.loadError(), app.rows]).toEqual([
        [undefined, true, true],
        undefined,
        [],
      ]);
      expect((app.refusals[0].error as any).code).toBe('GONE');
    });
  }

  it('lets no 404 take out a row that was pushed after the load left', async () => {
    await show(5);
    receive(app.list, { upsert: [{ id: 5 }] });
    await latest().fail(404);
    expect(state()).toEqual([{ id: 5 }, false, true]);
  });

  it('gives any other failure as loadError', async () => {
    await show('5');
    await latest().fail(500);
    expect([state(), (row.loadError() as any).status]).toEqual([[undefined, false, false], 500]);
  });

  it('is emptied by flush()', async () => {
    await show('5', { id: 5 });
    app.store.flush();
    expect(state()).toEqual([undefined, false, false]);
  });
});
