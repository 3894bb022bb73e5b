import { modelOf, receive, transaction } from 'ngx-keel';
import { runsOf } from '../../change/testing/observe';
import { settle, Synced, wait, watch } from '../testing/synced';

describe('sync with keep', () => {
  const app = new Synced();
  const statusOfError = (id: unknown) => (app.server.errorOf(id) as any)?.status;

  async function refuseEdit(status = 422, options = {}) {
    await app.start({ keep: true, ...options });
    app.list.updateById(1, { n: 1, note: 'valid' });
    watch(app.server.save());
    await app.fail(status);
  }

  async function refuseAdd(status = 422, options = {}) {
    await app.start({ keep: true, ...options });
    app.list.add({ n: 1 });
    await app.fail(status);
  }

  it('keeps a refused edit on screen and in the history, and reports it', async () => {
    await refuseEdit();
    const row = { id: 1, n: 1, note: 'valid' };
    expect([app.rows[0], app.server.statusOf(1), app.server.stalled()]).toEqual([
      row,
      'stalled',
      [1],
    ]);
    expect(app.refusals).toEqual([
      { action: 'update', row, error: app.server.errorOf(1), kept: true },
    ]);
    expect([app.server.unsaved(), statusOfError(1)]).toEqual([1, 422]);
    app.store.rollback();
    expect([app.rows[0].n, app.server.stalled(), app.server.errorOf(1)]).toEqual([
      0,
      [],
      undefined,
    ]);
    app.store.redo();
    expect(await app.open()).toEqual([['update', 1, { n: 1, note: 'valid' }]]);
  });

  it('sends it again for no timer, no coming online, no hiding and no push', async () => {
    await refuseEdit(500, { delay: 50 });
    spyOnProperty(document, 'visibilityState').and.returnValue('hidden');
    dispatchEvent(new Event('online'));
    document.dispatchEvent(new Event('visibilitychange'));
    receive(app.list, { upsert: [{ id: 1, m: 1 }] });
    await wait(600_000);
    expect([await app.open(), app.server.statusOf(1)]).toEqual([[], 'stalled']);
  });

  for (const [how, resume] of Object.entries({
    'the next edit': () => app.list.updateById(1, { n: 2 }),
    'retry(id)': () => app.server.retry(1),
    'save()': () => watch(app.server.save()),
  })) {
    it(`sends it again on ${how}, and keeps the error until it is saved`, async () => {
      await refuseEdit();
      resume();
      expect(await app.open()).toEqual([['update', 1, { n: app.rows[0].n, note: 'valid' }]]);
      expect([app.server.statusOf(1), statusOfError(1)]).toEqual(['saving', 422]);
      await app.edit(1, { n: 3 });
      await app.answer();
      expect([app.server.statusOf(1), app.server.errorOf(1)]).toEqual(['saving', undefined]);
    });
  }

  it('sends it again for an edit that was made while it was in flight, after the delay', async () => {
    await app.start({ keep: true, delay: 100 });
    await app.edit(1, { n: 1, note: 'valid' });
    await wait(100);
    await app.edit(1, { n: 2 });
    await app.fail(422);
    expect([await app.open(), app.refusals[0].kept]).toEqual([[], true]);
    await wait(100);
    expect(await app.open()).toEqual([['update', 1, { n: 2, note: 'valid' }]]);
  });

  it('rejects save() with the error, and resolves the next once the server takes everything', async () => {
    await app.start({ keep: true });
    app.list.updateById(1, { n: 1 });
    app.list.add({ n: 2 });
    const [first, id] = [watch(app.server.save()), watch(app.server.serverId('t1'))];
    await app.fail(401);
    await app.fail(401);
    expect([first.value.status, app.server.stalled(), id.state]).toEqual([
      401,
      [1, 't1'],
      'pending',
    ]);
    const second = watch(app.server.save());
    await app.answer();
    await app.answer({ id: 9 });
    expect([second.state, id.value, app.list.ids()]).toEqual(['resolved', 9, [1, 2, 9]]);
  });

  it('keeps a refused new row, which an edit sends again', async () => {
    await refuseAdd();
    await app.reload().answer([{ id: 1 }]);
    await app.edit('t1', { n: 2 });
    expect([app.list.ids(), await app.open()]).toEqual([[1, 't1'], [['create', { n: 2 }]]]);
  });

  it('retries a create after a 5xx only on retry(id), which clears the doubt', async () => {
    await refuseAdd(500);
    await app.edit('t1', { n: 2 });
    const saved = watch(app.server.save());
    expect([await app.open(), saved.value.status, app.server.stalled()]).toEqual([[], 500, ['t1']]);
    app.server.retry('t1');
    await app.fail(422);
    await app.edit('t1', { n: 3 });
    expect(await app.open()).toEqual([['create', { n: 3 }]]);
  });

  it('retries it on any edit with clientIds', async () => {
    await refuseAdd(500, { clientIds: true });
    await app.edit('t1', { n: 2 });
    expect(await app.open()).toEqual([['create', { id: 't1', n: 2 }]]);
  });

  it('sends the undo of an update that was kept after a 5xx', async () => {
    await refuseEdit(500);
    app.store.rollback();
    expect(await app.open()).toEqual([['update', 1, { n: 0, note: undefined }]]);
  });

  it('keeps the row in the list whatever a load says, until it is saved', async () => {
    await refuseEdit();
    await app.reload().answer([{ id: 3 }]);
    await app.edit(1, { n: 2 });
    await app.reload().answer([{ id: 3 }]);
    expect([app.list.ids(), app.store.canRollback()]).toEqual([[1, 3], true]);
    await app.answer();
    await app.reload().answer([{ id: 3 }]);
    expect(app.list.ids()).toEqual([3]);
  });

  it('brings back a row that a load took out before the refusal', async () => {
    await app.start({ keep: true });
    await app.edit(1, { n: 1 });
    await app.reload().answer([{ id: 3 }]);
    await app.fail(422);
    expect([app.rows, app.server.statusOf(1)]).toEqual([[{ id: 3 }, { id: 1, n: 1 }], 'stalled']);
    await app.edit(1, { n: 2 });
    app.store.rollback();
    expect(app.list.findById(1).n).toBe(1);
  });

  it('lets a pushed removal win, and a push of the kept values save it', async () => {
    await refuseEdit();
    await app.edit(2, { n: 2 });
    await app.fail(422);
    receive(app.list, { remove: [1], upsert: [{ id: 2, n: 2 }] });
    expect([app.list.ids(), app.server.unsaved()]).toEqual([[2], 0]);
    expect(app.refusals.map(({ kept }) => kept)).toEqual([true, true, undefined]);
  });

  it('with true, rolls back a removal, and an update of a row that is gone', async () => {
    await refuseEdit(404);
    app.list.removeById(2);
    await app.fail(403);
    expect([app.rows.map(({ n }) => n), app.server.unsaved()]).toEqual([[0, 0], 0]);
    expect(app.refusals.map(({ kept }) => kept)).toEqual([undefined, undefined]);
  });

  it('with a function, keeps what that chooses, a removal too', async () => {
    await app.start({ keep: ({ error }: any) => error.status === 401 });
    await app.edit(1, { n: 1 });
    await app.fail(422);
    app.list.removeById(2);
    await app.fail(401);
    await app.reload().answer([{ id: 1, n: 0 }, { id: 2 }]);
    expect([app.rows, app.server.stalled(), statusOfError(2)]).toEqual([
      [{ id: 1, n: 0 }],
      [2],
      401,
    ]);
    app.server.retry(2);
    expect(await app.open()).toEqual([['remove', 2]]);
  });

  it('keeps a removed row off the screen if a load has left it out', async () => {
    await app.start({ keep: () => true });
    app.list.removeById(1);
    await settle();
    await app.reload().answer([{ id: 3 }]);
    await app.fail(403);
    expect([app.list.ids(), app.server.stalled()]).toEqual([[3], [1]]);
  });

  it('puts a row with a kept edit back when its removal is refused, whatever a load has said', async () => {
    await app.start({ keep: true });
    await app.edit(1, { n: 1 });
    app.list.removeById(1);
    await app.reload().answer([{ id: 3 }]);
    await app.fail(422);
    await app.fail(403);
    expect(app.list.findById(1)).toEqual({ id: 1, n: 1 });
  });

  it('keeps the change if that function throws', async () => {
    const keep = () => {
      throw new Error('boom');
    };
    await refuseEdit(422, { keep });
    expect(app.rows[0].n).toBe(1);
    expect(() => jasmine.clock().tick(0)).toThrowError('boom');
  });

  it('on stop() sends it once, and keeps no more', async () => {
    await refuseEdit();
    app.server.stop();
    await app.fail(422);
    expect([app.rows[0].n, app.refusals.map(({ kept }) => kept)]).toEqual([0, [true, undefined]]);
  });

  it('drops it on flush()', async () => {
    await refuseEdit();
    app.store.flush();
    expect([app.server.stalled(), app.server.unsaved(), await app.open()]).toEqual([[], 0, []]);
  });

  it("wakes only the readers of that row's error, and gives a transient failure too", async () => {
    await app.start({ keep: true });
    const [first, second, none] = [1, 2, undefined].map((id) => runsOf(() => statusOfError(id)));
    await app.edit(1, { n: 1 });
    await app.fail(504);
    await wait(1250);
    await app.fail(422);
    app.server.retry(1);
    await app.answer();
    expect([first, second, none]).toEqual([
      [undefined, 504, 422, undefined],
      [undefined],
      [undefined],
    ]);
  });

  for (const keep of [undefined, true]) {
    it(`${keep ? 'is not named' : 'is named once'} by a warning when a form's text is rolled back`, async () => {
      const warn = spyOn(console, 'warn');
      await app.start({ keep });
      const model = modelOf(app.list, 1, { fallback: {} });
      for (const note of ['a', 'b']) {
        model.update((row) => ({ ...row, note }));
        await app.fail(404);
      }
      expect(warn.calls.allArgs()).toEqual(keep ? [] : [[jasmine.stringContaining('keep: true')]]);
    });
  }

  it('does not put back a row that history: false took out after a kept removal was undone', async () => {
    await app.start({ keep: () => true });
    app.list.removeById(1);
    await app.fail(500);
    app.store.rollback();
    await settle();
    transaction(() => app.list.removeById(1), { history: false });
    await app.fail(422);
    expect([app.list.ids(), await app.open()]).toEqual([[2], []]);
  });

  describe('and discard', () => {
    const history = () => [app.store.canRollback(), app.store.canRedo()];

    it('rolls a kept edit back to what the server has, with no report and no undo step', async () => {
      await refuseEdit();
      receive(app.list, { upsert: [{ id: 1, n: 7 }] });
      app.server.discard(1);
      expect([app.rows[0], app.server.unsaved(), app.refusals.length]).toEqual([
        { id: 1, n: 7 },
        0,
        1,
      ]);
      expect([await app.open(), history()]).toEqual([[], [false, false]]);
    });

    it('takes a new row out, and does not delete one that may have arrived', async () => {
      await refuseAdd(500, { clientIds: true });
      app.server.discard('t1');
      expect([app.list.ids(), await app.open(), history()]).toEqual([[1, 2], [], [false, false]]);
    });

    it('puts a removed row back without its edits, and leaves the other rows of its step', async () => {
      await app.start({ removeDelay: 100 });
      transaction(() => {
        app.list.updateById(1, { n: 1 });
        app.list.updateById(2, { n: 2 });
        app.list.removeById(1);
      });
      app.server.discard(1);
      await wait(100);
      expect([app.rows[0], await app.open()]).toEqual([{ id: 1, n: 0 }, [['update', 2, { n: 2 }]]]);
      app.store.rollback();
      app.store.redo();
      expect(app.rows.map(({ n }) => n)).toEqual([0, 2]);
    });

    it('keeps the saved part of a coalesced step', async () => {
      await app.start({ keep: true });
      const type = (n: number) =>
        transaction(() => app.list.updateById(1, { n }), { coalesce: 'n' });
      type(1);
      await app.answer();
      type(2);
      await app.fail(422);
      app.server.discard(1);
      const values = [app.rows[0].n];
      for (const step of ['rollback', 'redo'] as const)
        values.push((app.store[step](), app.rows[0].n));
      expect(values).toEqual([1, 0, 1]);
    });

    for (const [ending, n] of [
      [200, 1],
      [422, 0],
      [429, 0],
    ]) {
      it(`leaves what is in flight to its response of ${ending}`, async () => {
        await app.start({ keep: true });
        await app.edit(1, { n: 1 });
        await app.edit(1, { n: 2 });
        app.server.discard(1);
        expect(app.rows[0].n).toBe(1);
        await (ending === 200 ? app.answer() : app.fail(ending));
        await wait(60_000);
        expect([app.rows[0].n, await app.open(), app.refusals]).toEqual([n, [], []]);
        expect(app.store.canRollback()).toBe(ending === 200);
      });
    }

    it('sends the old values if an update may have arrived, and keeps no refusal of that', async () => {
      await refuseEdit(500);
      app.server.discard(1);
      expect(await app.open()).toEqual([['update', 1, { n: 0, note: undefined }]]);
      await app.fail(504);
      await wait(1250);
      await app.fail(403);
      expect([app.server.unsaved(), app.refusals.length]).toEqual([0, 1]);
    });

    it('reports nothing if a discarded create is answered without an id', async () => {
      await app.start();
      app.list.add({ n: 1 });
      await settle();
      app.server.discard('t1');
      await app.answer();
      expect([app.list.ids(), app.refusals]).toEqual([[1, 2], []]);
    });

    it('takes the temporary id of a removed row', async () => {
      await app.start({ removeDelay: 100 });
      app.list.add({ n: 1 });
      await settle();
      app.list.removeById('t1');
      await app.answer({ id: 9 });
      expect(app.server.statusOf('t1')).toBe('saving');
      app.server.discard('t1');
      expect(app.list.ids()).toEqual([1, 2, 9]);
    });

    it('goes on showing the undo that is in flight', async () => {
      await refuseEdit(500);
      app.store.rollback();
      await settle();
      receive(app.list, { upsert: [{ id: 1, n: 1 }] });
      app.server.discard(1);
      expect(app.rows[0].n).toBe(0);
    });

    it('leaves a new row its values if its removal in flight is undone', async () => {
      await refuseAdd(500, { clientIds: true });
      app.list.updateById('t1', { n: 2 });
      app.list.removeById('t1');
      await settle();
      app.store.rollback();
      app.server.discard('t1');
      await app.answer();
      expect(await app.open()).toEqual([['create', { id: 't1', n: 2 }]]);
    });

    it('keeps a new row away if the removal in flight is refused', async () => {
      await refuseAdd(500, { clientIds: true });
      app.list.removeById('t1');
      await settle();
      app.server.discard('t1');
      await app.fail(403);
      expect([app.list.ids(), await app.open()]).toEqual([[1, 2], []]);
    });

    for (const pushed of [{ id: 't1', n: 1 }, { id: 't1' }]) {
      it(`sends nothing for an unsent edit, once a push of ${Object.keys(pushed)} has proven the create`, async () => {
        await app.start({ clientIds: true });
        app.list.add({ n: 1 });
        await app.fail(504);
        await app.edit('t1', { n: 2 });
        receive(app.list, { upsert: [pushed] });
        app.server.discard('t1');
        await wait(60_000);
        expect([app.rows[2], await app.open()]).toEqual([{ id: 't1', n: 1 }, []]);
      });
    }

    it('does not retry a removal that may have arrived', async () => {
      await app.start();
      app.list.removeById(1);
      await app.fail(504);
      app.server.discard(1);
      await wait(60_000);
      expect([app.list.ids(), await app.open()]).toEqual([[1, 2], []]);
    });

    it('rejects the promises that waited, and ignores a saved or unknown row', async () => {
      await refuseAdd();
      const id = watch(app.server.serverId('t1'));
      for (const one of ['t1', 1, 77]) app.server.discard(one);
      await settle();
      expect([id.value.code, app.list.ids()]).toEqual(['DISCARDED', [1, 2]]);
    });
  });
});
