import { transaction } from 'ngx-keel';
import { boom, pending } from '../../change/testing/observe';
import { settle, Synced, wait, watch } from '../testing/synced';

describe('sync', () => {
  const app = new Synced();

  for (const call of ['flush', 'reset'] as const) {
    it(`on ${call} deletes nothing, drops what is unsent, and ignores open answers`, async () => {
      await app.start();
      app.list.add({ n: 1 });
      await app.edit(1, { n: 1 });
      const load = app.reload();
      app.list.removeById(2);
      const id = watch(app.server.serverId('t1'));
      app.store[call]();
      await app.answer({ id: 9 });
      await app.fail(403);
      await load.answer([{ id: 1 }]);
      expect([app.rows, app.calls.length, app.refusals, id.value.code]).toEqual([
        [],
        2,
        [],
        'FLUSHED',
      ]);
      expect([app.server.loaded(), app.server.loading.isActive, app.server.unsaved()]).toEqual([
        false,
        false,
        0,
      ]);
    });
  }

  it('ignores the first load after a flush of the still empty list', async () => {
    app.connect();
    await settle();
    app.store.flush();
    await app.loads[0].answer([{ id: 1 }]);
    expect(app.rows).toEqual([]);
  });

  it('lets no request overtake one from before a flush', async () => {
    await app.start();
    await app.edit(1, { n: 1 });
    app.store.flush();
    await app.reload().answer([{ id: 1, n: 0 }]);
    await app.edit(1, { n: 2 });
    expect(app.calls.length).toBe(1);
    await app.answer({ id: 1, n: 1 });
    expect(await app.open()).toEqual([['update', 1, { n: 2 }]]);
  });

  it('goes on after a flush that was taken back', async () => {
    await app.start();
    await app.edit(1, { n: 1 });
    const load = app.reload();
    expect(() => transaction(() => (app.store.flush(), boom()))).toThrow();
    await load.answer([{ id: 1, n: 0, m: 1 }]);
    expect([app.rows, app.server.unsaved()]).toEqual([[{ id: 1, n: 1, m: 1 }], 1]);
  });

  for (const [how, end] of Object.entries({
    'stop()': () => app.server.stop(),
    'the end of the list': () => app.list.destroy(),
    'the end of the injector': () => app.injector.destroy(),
  })) {
    it(`on ${how} sends what is waiting once, and follows no more writes`, async () => {
      await app.start({ delay: 100 });
      app.list.add({ n: 1 });
      await wait(100);
      await app.edit('t1', { n: 2 });
      await app.edit(1, { n: 1 });
      const load = app.reload();
      end();
      expect([load.answer$.observed, app.calls.length]).toEqual([false, 2]);
      await app.edit(2, { n: 2 });
      await app.answer({ id: 9 });
      await app.fail(503);
      await wait(60_000);
      expect(await app.open()).toEqual([['update', 9, { n: 2 }]]);
      expect(app.refusals.map(({ row }) => row)).toEqual([{ id: 1, n: 1 }]);
    });
  }

  it('on stop() reports a create in doubt, and does not retry it', async () => {
    await app.start();
    app.list.add({ n: 1 });
    await app.fail(0);
    app.server.stop();
    expect([app.calls.length, app.refusals.length]).toEqual([1, 1]);
  });

  it('after stop() keeps a late id through a rejected optimistic change', async () => {
    await app.start();
    app.list.add({ n: 1 });
    app.server.stop();
    const request = pending(() => app.list.removeById(1));
    await app.answer({ id: 9 });
    request.reject();
    expect(app.list.ids()).toEqual([1, 2, 9]);
  });

  for (const confirmLeave of [true, false]) {
    it(`with confirmLeave ${confirmLeave}, ${confirmLeave ? 'asks while rows are unsaved' : 'never asks'}`, async () => {
      // Karma takes a real beforeunload for a reload of its page.
      const [add, remove] = [
        spyOn(window, 'addEventListener'),
        spyOn(window, 'removeEventListener'),
      ];
      const count = (spy: jasmine.Spy) =>
        spy.calls.allArgs().filter(([type]) => type === 'beforeunload').length;
      await app.start({ confirmLeave });
      await app.edit(1, { n: 1 });
      expect(count(add)).toBe(+confirmLeave);
      remove.calls.reset();
      await app.answer();
      expect(count(remove)).toBe(1);
    });
  }
});
