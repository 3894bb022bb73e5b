import { receive, transaction } from 'ngx-keel';
import { boom } from '../../change/testing/observe';
import { Call, settle, Synced, wait, watch } from '../testing/synced';

describe("sync's run", () => {
  const app = new Synced();
  const ship = (id: unknown, action = 'ship') =>
    watch(
      app.server.run(
        id,
        (serverId) => app.calls[app.calls.push(new Call(action, [serverId])) - 1].answer$,
      ),
    );

  /** Answers the requests one by one, each of which has to be the only one in flight. */
  async function answerAll() {
    const seen: unknown[] = [];
    for (let open; (open = await app.open()).length;) {
      expect(open.length).toBe(1);
      seen.push(open[0]);
      await app.answer(open[0][0] === 'create' ? { id: 9 } : null);
    }
    return seen;
  }

  it('gives the response, takes nothing in, and makes no undo step', async () => {
    await app.start();
    const shipped = ship(1);
    expect([app.server.saving.isActive, app.server.statusOf(1)]).toEqual([true, 'saved']);
    await app.answer({ id: 1, n: 7 });
    expect([shipped.value, app.rows[0].n, app.store.canRollback()]).toEqual([
      { id: 1, n: 7 },
      0,
      false,
    ]);
    expect(app.server.saving.isActive).toBeFalse();
  });

  it('goes after the waiting changes, without their delay, and before later ones', async () => {
    await app.start({ delay: 100 });
    app.list.updateById(1, { n: 1 });
    ship(1);
    app.list.updateById(1, { n: 2 });
    expect(await answerAll()).toEqual([
      ['update', 1, { n: 1 }],
      ['ship', 1],
    ]);
    await wait(100);
    expect(await answerAll()).toEqual([['update', 1, { n: 2 }]]);
  });

  it('keeps the order of edits, runs and a removal that all wait behind one request', async () => {
    await app.start();
    await app.edit(1, { n: 1 });
    app.list.updateById(1, { n: 0, m: 1 });
    ship(1, 'pack');
    app.list.updateById(1, { m: 2 });
    ship(1);
    ship(1, 'bill');
    app.list.removeById(1);
    expect(await answerAll()).toEqual([
      ['update', 1, { n: 1 }],
      ['update', 1, { n: 0, m: 1 }],
      ['pack', 1],
      ['update', 1, { m: 2 }],
      ['ship', 1],
      ['bill', 1],
      ['remove', 1],
    ]);
  });

  it('sends an undo that came after the call after the run', async () => {
    await app.start();
    await app.edit(1, { m: 1 });
    app.list.updateById(1, { n: 1 });
    ship(1);
    app.store.rollback();
    expect((await answerAll()).slice(1)).toEqual([
      ['update', 1, { n: 1 }],
      ['ship', 1],
      ['update', 1, { n: 0 }],
    ]);
  });

  it('rejects if an earlier edit fails, even one that is undone meanwhile', async () => {
    await app.start();
    await app.edit(1, { n: 1 });
    const shipped = ship(1);
    app.store.rollback();
    await app.fail(429);
    expect([shipped.value.status, await app.open()]).toEqual([429, []]);
  });

  it('goes after an undo that only a push has made worth sending', async () => {
    await app.start();
    ship(1, 'pack');
    ship(1, 'bill');
    app.list.updateById(1, { n: 1 });
    receive(app.list, { upsert: [{ id: 1, n: 7 }] });
    app.store.rollback();
    ship(1);
    expect((await answerAll()).slice(2)).toEqual([
      ['update', 1, { n: 0 }],
      ['ship', 1],
    ]);
  });

  it('does not send a pushed value back', async () => {
    await app.start();
    await app.edit(1, { m: 1 });
    receive(app.list, { upsert: [{ id: 1, n: 7 }] });
    ship(1);
    receive(app.list, { upsert: [{ id: 1, n: 8 }] });
    expect((await answerAll()).slice(1)).toEqual([['ship', 1]]);
  });

  it('sends only the nested values that the user has changed', async () => {
    await app.start();
    receive(app.list, [{ id: 1, to: { city: 'Bern', zip: 0 } }]);
    await app.edit(1, { to: { city: 'Bern', zip: 1 } });
    app.list.updateById(1, { to: { city: 'Bern', zip: 2 } });
    ship(1);
    await app.answer({ id: 1, to: { city: 'BERN', zip: 1 } });
    expect(await app.open()).toEqual([['update', 1, { to: { city: 'BERN', zip: 2 } }]]);
  });

  it("sends the user's value after a retried create that was answered with an older one", async () => {
    await app.start({ clientIds: true });
    app.list.add({ n: 1 });
    await app.fail(504);
    app.list.updateById('t1', { n: 2 });
    ship('t1');
    await app.answer({ id: 't1', n: 1 });
    expect(await answerAll()).toEqual([
      ['update', 't1', { n: 2 }],
      ['ship', 't1'],
    ]);
  });

  it('rejects if a discarded request is refused, and does not send its values again', async () => {
    await app.start();
    await app.edit(1, { n: 1 });
    await app.fail(504);
    await wait(1250);
    app.server.discard(1);
    const shipping = ship(1);
    await app.fail(403);
    expect([shipping.state, shipping.value?.status, app.refusals]).toEqual(['rejected', 403, []]);
    expect(await answerAll()).toEqual([['update', 1, { n: 0 }]]);
  });

  it("names a new row, or one that undo creates again, by the server's id", async () => {
    await app.start({ delay: 100 });
    app.list.removeById(1);
    await wait(100);
    app.store.rollback();
    ship(1);
    expect(await answerAll()).toEqual([
      ['remove', 1],
      ['create', { n: 0 }],
      ['ship', 9],
    ]);
  });

  for (const [keep, status] of [
    [false, 422],
    [true, 422],
    [false, 504],
  ] as const) {
    it(`rejects with the ${status} of an earlier change${keep ? ' that is kept' : ''}, and is not sent`, async () => {
      await app.start({ keep });
      app.list.updateById(1, { n: 1 });
      const shipped = ship(1);
      await app.fail(status);
      await wait(1250);
      await answerAll();
      expect([shipped.value.status, app.calls.filter(({ action }) => action === 'ship')]).toEqual([
        status,
        [],
      ]);
    });
  }

  it('sends a kept change again first', async () => {
    await app.start({ keep: true });
    await app.edit(1, { n: 1 });
    await app.fail(401);
    ship(1);
    expect(await answerAll()).toEqual([
      ['update', 1, { n: 1 }],
      ['ship', 1],
    ]);
  });

  it('is never retried or reported, and lets later changes go on', async () => {
    await app.start();
    const shipped = ship(1);
    const thrown = watch(app.server.run(1, boom));
    app.list.updateById(1, { n: 1 });
    await app.fail(504);
    await wait(60_000);
    expect([shipped.value.status, thrown.value.message, app.refusals]).toEqual([504, 'boom', []]);
    expect(await answerAll()).toEqual([['update', 1, { n: 1 }]]);
  });

  it('rejects for a removed, a local or an unknown row, and while offline', async () => {
    await app.start({ removeDelay: 100 });
    app.list.removeById(1);
    transaction(() => app.list.add({ id: 'local' }), { history: false });
    spyOnProperty(navigator, 'onLine').and.returnValue(false);
    const results = [1, 'local', 77, 2].map((id) => ship(id));
    await settle();
    expect([results.map(({ value }) => value.code), app.calls]).toEqual([
      ['NOT_ON_SERVER', 'NOT_ON_SERVER', 'NOT_ON_SERVER', 'OFFLINE'],
      [],
    ]);
  });

  for (const [code, end] of Object.entries({
    NOT_ON_SERVER: () => receive(app.list, { remove: [1] }),
    FLUSHED: () => app.store.flush(),
    DISCARDED: () => (app.list.updateById(1, { n: 1 }), app.server.discard(1)),
  })) {
    it(`rejects with ${code} while it waits`, async () => {
      await app.start();
      const [first, second] = [ship(1), ship(1)];
      end();
      await app.answer('done');
      expect([second.value.code, app.calls.length]).toEqual([code, 1]);
      expect(first.value.code ?? first.value).toBe(code === 'FLUSHED' ? code : 'done');
    });
  }
});
