import { signal } from '@angular/core';
import { receive, transaction } from 'ngx-keel';
import { EMPTY, Subject } from 'rxjs';
import { boom, heard } from '../../change/testing/observe';
import { settle, Synced, watch } from '../testing/synced';

describe('sync loads', () => {
  const app = new Synced();

  it('at the start', async () => {
    app.connect();
    await settle();
    const state = () => [app.server.loading.isActive, app.server.loaded(), app.rows.length];
    expect(state()).toEqual([true, false, 0]);
    await app.loads[0].answer([{ id: 1 }]);
    expect([...state(), app.store.canRollback()]).toEqual([false, true, 1, false]);
  });

  it('when a signal changes, and cancels the older load', async () => {
    const page = signal(0);
    const answers = [undefined, new Subject<any>(), new Subject<any>()];
    await app.start({}, { load: () => answers[page()] });
    const reloaded = watch(app.server.reload());
    await settle();
    expect([reloaded.state, app.server.loading.isActive]).toEqual(['resolved', false]);
    const loading = heard(app.server.loading);
    for (const next of [1, 2]) {
      page.set(next);
      await settle();
    }
    expect(answers[1]!.observed).toBeFalse();
    answers[2]!.next([{ id: 'b' }]);
    expect([app.list.ids(), loading]).toEqual([['b'], [false, true, false]]);
  });

  it('and keeps the rows if that fails', async () => {
    await app.start();
    const before = app.rows;
    const reloaded = watch(app.server.reload());
    await app.loads[1].fail(500);
    expect([reloaded.state, (app.server.loadError() as any).status]).toEqual(['resolved', 500]);
    const codes: string[] = [];
    for (const answer of [{ data: [] }, [{ name: 'no id' }], [{ id: 5 }, { id: 5 }]]) {
      await app.reload().answer(answer);
      codes.push((app.server.loadError() as any).code);
    }
    expect([codes, app.rows]).toEqual([['NOT_AN_ARRAY', 'NO_ID', 'ID_TAKEN'], before]);
    await app.reload().answer([]);
    expect(app.server.loadError()).toBeUndefined();
  });

  it('and fails if load throws, or gives nothing', async () => {
    let load: any = boom;
    await app.start({}, { load: () => load() });
    expect((app.server.loadError() as Error).message).toBe('boom');
    load = () => EMPTY;
    await app.server.reload();
    expect((app.server.loadError() as any).code).toBe('NO_ANSWER');
  });

  it('underneath unconfirmed changes', async () => {
    await app.start();
    receive(app.list, { upsert: [{ id: 1, address: { city: 'Bern', zip: 1 } }] });
    app.list.updateById(1, { address: { city: 'Chur', zip: 1 } });
    app.list.insert(1, { n: 1 });
    app.list.removeById(2);
    await settle();
    await app
      .reload()
      .answer([{ id: 0 }, { id: 1, address: { city: 'Bern', zip: 2 } }, { id: 2, n: 7 }]);
    expect(app.rows).toEqual([
      { id: 0 },
      { id: 1, address: { city: 'Chur', zip: 2 } },
      { id: 't1', n: 1 },
    ]);
    await app.answer();
    await app.answer({ id: 9 });
    await app.fail(403);
    expect([app.list.findById(2), await app.open()]).toEqual([{ id: 2, n: 7 }, []]);
  });

  it('and does not let the echo of a request erase a later edit', async () => {
    await app.start();
    await app.edit(1, { n: 1 });
    await app.edit(1, { n: 0 });
    receive(app.list, { upsert: [{ id: 1, n: 1 }] });
    await app.answer();
    expect([app.rows[0].n, await app.open()]).toEqual([0, [['update', 1, { n: 0 }]]]);
  });

  it('and never takes back what was saved or received since it began', async () => {
    await app.start();
    const load = app.reload();
    app.list.updateById(1, { n: 1 });
    app.list.removeById(2);
    app.list.add({ n: 3 });
    for (const answer of [null, null, { id: 3 }]) await app.answer(answer);
    receive(app.list, {
      upsert: [
        { id: 4, n: 4 },
        { id: 5, n: 5 },
      ],
      remove: [6],
    });
    await load.answer([1, 2, 5, 6].map((id) => ({ id, n: 0, m: 1 })));
    expect(app.rows).toEqual([
      { id: 1, n: 1, m: 1 },
      { id: 3, n: 3 },
      { id: 4, n: 4 },
      { id: 5, n: 5, m: 1 },
    ]);

    const outdated = app.reload();
    receive(app.list, [{ id: 7 }]);
    await outdated.answer([{ id: 1 }]);
    expect(app.list.ids()).toEqual([7]);
  });

  it('and takes out what it lacks: no delete, no steps, but an unsent edit is sent', async () => {
    await app.start({ delay: 100 });
    await app.edit(1, { n: 1 });
    await app.reload().answer([{ id: 3 }]);
    expect([app.list.ids(), app.store.canRollback()]).toEqual([[3], false]);
    watch(app.server.save());
    expect(await app.open()).toEqual([['update', 1, { n: 1 }]]);
    await app.answer({ id: 1, n: 1 });
    expect(app.list.ids()).toEqual([3]);
  });

  it('and shows that edit if the row comes back', async () => {
    await app.start({ delay: 100 });
    await app.edit(1, { n: 1 });
    await app.reload().answer([]);
    receive(app.list, { upsert: [{ id: 1, m: 1 }] });
    expect(app.rows).toEqual([{ id: 1, n: 1, m: 1 }]);
  });

  it('while a pushed removal wins over an edit', async () => {
    await app.start();
    await app.edit(1, { n: 1 });
    await app.edit(1, { n: 2 });
    receive(app.list, { remove: [1] });
    await app.answer({ id: 1, n: 1 });
    expect([app.list.ids(), await app.open(), app.store.canRollback()]).toEqual([[2], [], false]);
  });

  it('and forgets a receive of a transaction that failed', async () => {
    await app.start({ delay: 100 });
    await app.edit(1, { n: 1 });
    expect(() => transaction(() => (receive(app.list, { remove: [1] }), boom()))).toThrow();
    watch(app.server.save());
    expect([await app.open(), app.store.canRollback()]).toEqual([[['update', 1, { n: 1 }]], true]);
  });
});
