import { receive, transaction } from 'ngx-keel';
import { boom } from '../../change/testing/observe';
import { settle, Synced, wait, watch } from '../testing/synced';

function permutations<T>(items: T[]): T[][] {
  if (!items.length) return [[]];
  return items.flatMap((item) =>
    permutations(items.filter((other) => other !== item)).map((rest) => [item, ...rest]),
  );
}

describe('sync, in a race,', () => {
  const app = new Synced();
  const quietly = (work: () => unknown) => transaction(work, { history: false });
  const callFor = (id: unknown) => app.calls.find((call) => call.isOpen && call.args[0] === id)!;

  describe('puts refused removals back in their places', () => {
    const show = (ids: number[]) =>
      receive(
        app.list,
        ids.map((id) => ({ id })),
      );

    for (const removed of [
      [1, 2, 3],
      [2, 3, 4],
      [3, 4, 5],
      [1, 3, 4],
    ]) {
      it(`whatever the order in which ${removed} were removed and refused`, async () => {
        await app.start();
        for (const removals of permutations(removed)) {
          for (const refusals of permutations(removed)) {
            show([1, 2, 3, 4, 5]);
            for (const id of removals) app.list.removeById(id);
            await settle();
            for (const id of refusals) await callFor(id).fail(403);
            expect(app.list.ids()).withContext(`${removals} ${refusals}`).toEqual([1, 2, 3, 4, 5]);
          }
        }
      });
    }

    it('beside a removal that succeeded, and rows that came or moved meanwhile', async () => {
      await app.start();
      show([1, 2, 3, 4, 5]);
      app.list.removeById(1);
      app.list.removeById(2);
      quietly(() => app.list.add({ id: 6 }));
      app.list.removeById(3);
      quietly(() => app.list.insert(0, { id: 7 }));
      app.list.move(2, 3);
      app.list.removeById(4);
      await settle();
      await callFor(2).answer();
      for (const id of [4, 1, 3]) await callFor(id).fail(403);
      expect(app.list.ids()).toEqual([1, 3, 7, 4, 6, 5]);
    });

    it('after a row has come and gone in their gap', async () => {
      await app.start();
      show([1, 2, 3]);
      app.list.removeById(1);
      app.list.insert(0, {});
      app.list.shift();
      app.list.removeById(2);
      await app.fail(403);
      await app.fail(403);
      expect(app.list.ids()).toEqual([1, 2, 3]);
    });

    it('also one that a load in flight could not know of', async () => {
      await app.start();
      const load = app.reload();
      app.list.add({ n: 1 });
      await app.answer({ id: 3, n: 1 });
      app.list.removeById(3);
      await settle();
      await load.answer([{ id: 1 }, { id: 2 }]);
      await app.fail(403);
      expect(app.list.ids()).toEqual([1, 2, 3]);
    });
  });

  describe('undoes to the value that the server had', () => {
    async function save(n: number, coalesce?: string) {
      transaction(() => app.list.updateById(1, { n }), { coalesce });
      await app.answer();
    }

    it('if history: false has once shown that value', async () => {
      await app.start();
      quietly(() => app.list.updateById(1, { n: 5 }));
      for (const n of [1, 5, 7]) await save(n);
      for (const n of [5, 1, 0]) {
        app.store.rollback();
        expect(await app.open()).toEqual([['update', 1, { n }]]);
        await app.answer();
      }
    });

    it('if a coalesced step began on a value that was only shown', async () => {
      await app.start();
      quietly(() => app.list.updateById(1, { n: 5 }));
      for (const n of [1, 2]) await save(n, 'typing');
      app.store.rollback();
      expect([app.rows[0].n, await app.open()]).toEqual([5, [['update', 1, { n: 0 }]]]);
    });

    it('if history: false shows that value already', async () => {
      await app.start();
      await save(1);
      quietly(() => app.list.updateById(1, { n: 0 }));
      app.store.rollback();
      expect(await app.open()).toEqual([['update', 1, { n: 0 }]]);
    });
  });

  for (const data of [[], { remove: [1] }, { upsert: [{ id: 1, n: 7 }] }]) {
    it(`lets a load ignore ${JSON.stringify(data)} from a transaction that threw`, async () => {
      app.connect();
      await settle();
      expect(() => transaction(() => (receive(app.list, data), boom()))).toThrow();
      await app.loads[0].answer([{ id: 1, n: 0 }]);
      expect(app.rows).toEqual([{ id: 1, n: 0 }]);
    });
  }

  describe('with an update in doubt', () => {
    beforeEach(async () => {
      await app.start();
      await app.edit(1, { n: 1 });
      await app.fail(504);
    });

    it('sends its undo after a refused removal', async () => {
      app.store.rollback();
      app.list.removeById(1);
      await wait(1250);
      await app.fail(403);
      expect(await app.open()).toEqual([['update', 1, { n: 0 }]]);
    });

    it('sends the old values once if its retry is refused', async () => {
      await wait(1250);
      await app.fail(422);
      expect([app.rows[0].n, await app.open()]).toEqual([0, [['update', 1, { n: 0 }]]]);
      await app.fail(422);
      expect([await app.open(), app.server.unsaved()]).toEqual([[], 0]);
    });

    it('sends nothing more if the row turns out to be gone', async () => {
      await wait(1250);
      await app.fail(404);
      expect([await app.open(), app.refusals.length]).toEqual([[], 1]);
    });
  });

  describe('with a pushed copy of a new row', () => {
    beforeEach(async () => {
      await app.start({ delay: 100 });
      app.list.add({ n: 1 });
      await wait(100);
      receive(app.list, { upsert: [{ id: 9, n: 1 }] });
    });

    for (const ids of [
      ['t1', 9],
      [9, 't1'],
      [9, 't1', 9],
    ]) {
      it(`lets the last edit of ${ids} win`, async () => {
        ids.forEach((id, i) => app.list.updateById(id, { n: 10 + i }));
        await app.answer({ id: 9, n: 1 });
        await wait(100);
        const n = 9 + ids.length;
        expect([app.rows.slice(2), await app.open()]).toEqual([
          [{ id: 9, n }],
          [['update', 9, { n }]],
        ]);
      });
    }

    it('lets the later edit win if the copy has left and was pushed again', async () => {
      app.list.updateById(9, { m: 1 });
      quietly(() => app.list.removeById(9));
      app.list.updateById('t1', { n: 5 });
      receive(app.list, { upsert: [{ id: 9, n: 1 }] });
      app.list.updateById(9, { n: 6 });
      await app.answer({ id: 9, n: 1 });
      expect(app.rows.slice(2)).toEqual([{ id: 9, n: 6, m: 1 }]);
    });

    it('lets the earlier edit win if the later was undone', async () => {
      app.list.updateById('t1', { n: 5 });
      app.list.updateById(9, { n: 6 });
      app.store.rollback();
      await app.answer({ id: 9, n: 1 });
      expect(app.rows.slice(2)).toEqual([{ id: 9, n: 5 }]);
    });

    it('and if the later has set the field back to the value that was sent', async () => {
      app.list.updateById(9, { n: 6 });
      app.list.updateById('t1', { n: 5 });
      app.list.updateById(9, { n: 1 });
      await app.answer({ id: 9, n: 1 });
      expect(app.rows.slice(2)).toEqual([{ id: 9, n: 5 }]);
    });

    it('reports an edit of the new row if a push has deleted the copy', async () => {
      app.list.updateById('t1', { n: 5 });
      receive(app.list, { remove: [9] });
      await app.answer({ id: 9, n: 1 });
      await wait(100);
      const codes = app.refusals.map(({ error }: any) => error.code);
      expect([app.list.ids(), await app.open(), codes]).toEqual([[1, 2], [], ['GONE']]);
    });

    it("takes over the copy's failure and its pause", async () => {
      await app.edit(9, { n: 5 });
      await wait(100);
      await app.calls[1].fail(504);
      await app.answer({ id: 9, n: 1 });
      expect([
        app.server.stalled(),
        (app.server.errorOf(9) as any).status,
        await app.open(),
      ]).toEqual([[9], 504, []]);
      await wait(1250);
      expect(await app.open()).toEqual([['update', 9, { n: 5 }]]);
    });

    it('has one row, and no step that doubles it, if the removal of the copy is refused', async () => {
      app.list.removeById(9);
      const saved = watch(app.server.save());
      await app.answer({ id: 9, n: 1 });
      await app.fail(403);
      app.store.rollback();
      expect([app.list.ids(), saved.value.status]).toEqual([[1, 2, 9], 403]);
    });
  });

  for (const [when, pushed, result] of [
    ['before', { city: 'Chur', zip: 1 }, { city: 'Bern', zip: 2 }],
    ['after', { city: 'Chur', zip: 2 }, { city: 'Chur', zip: 2 }],
  ] as const) {
    it(`agrees with the server after a 204, if a nested value was pushed ${when} the update`, async () => {
      await app.start();
      receive(app.list, [{ id: 1, address: { city: 'Bern', zip: 1 } }]);
      await app.edit(1, { address: { city: 'Bern', zip: 2 } });
      receive(app.list, { upsert: [{ id: 1, address: pushed }] });
      await app.answer();
      expect([app.rows[0].address, app.server.unsaved()]).toEqual([result, 0]);
    });
  }

  it('lets no undo bring a refused value back through a coalesced step', async () => {
    await app.start();
    const type = (n: number) => transaction(() => app.list.updateById(1, { n }), { coalesce: 'n' });
    app.list.updateById(1, { n: 1 });
    type(2);
    await settle();
    receive(app.list, { upsert: [{ id: 1, m: 1 }] });
    type(3);
    await app.fail(422);
    app.store.rollback();
    expect([app.rows[0], app.store.canRollback()]).toEqual([{ id: 1, n: 0, m: 1 }, false]);
  });

  it('takes a refused removal out of the history, with its undo and its redo', async () => {
    await app.start();
    app.list.removeById(1);
    await settle();
    app.store.rollback();
    app.list.removeById(1);
    await app.fail(403);
    expect([app.list.ids(), app.store.canRollback(), app.store.canRedo()]).toEqual([
      [1, 2],
      false,
      false,
    ]);
  });

  describe('with a pushed removal', () => {
    it('reports the edit that it takes away', async () => {
      await app.start({ delay: 100 });
      await app.edit(1, { n: 1 });
      receive(app.list, { remove: [1] });
      const error = jasmine.objectContaining({ code: 'GONE' });
      expect(app.refusals).toEqual([{ action: 'update', row: { id: 1, n: 1 }, error }]);
    });

    it('rejects save(), and reports nothing for a saved or a removed row', async () => {
      await app.start();
      receive(app.list, { upsert: [{ id: 3 }] });
      app.list.updateById(1, { n: 1 });
      const saved = watch(app.server.save());
      app.list.removeById(2);
      receive(app.list, { remove: [1, 2, 3] });
      await settle();
      expect([saved.value.code, app.refusals.length]).toEqual(['GONE', 1]);
    });

    it('takes a refusal seriously if the row was pushed again after it', async () => {
      await app.start({ clientIds: true });
      app.list.removeById(1);
      await settle();
      receive(app.list, { remove: [1] });
      receive(app.list, { upsert: [{ id: 1, n: 0 }] });
      await app.fail(422);
      expect([app.list.ids(), app.refusals.length]).toEqual([[1, 2], 1]);
    });

    it('shows a row that was hidden when it is pushed again', async () => {
      await app.start({ clientIds: true });
      quietly(() => app.list.removeById(1));
      receive(app.list, { remove: [1] });
      receive(app.list, { upsert: [{ id: 1, n: 7 }] });
      expect(app.list.findById(1)).toEqual({ id: 1, n: 7 });
    });

    it('restores a row that a transaction pushed, removed and took back', async () => {
      await app.start({ delay: 100 });
      await app.edit(1, { n: 1 });
      const news = { upsert: [{ id: 1, m: 1 }], remove: [1] };
      expect(() => transaction(() => (receive(app.list, news), boom()))).toThrow();
      expect(app.rows[0]).toEqual({ id: 1, n: 1 });
    });

    it('reports nothing if its transaction throws', async () => {
      await app.start({ delay: 100 });
      await app.edit(1, { n: 1 });
      expect(() => transaction(() => (receive(app.list, { remove: [1] }), boom()))).toThrow();
      expect([app.refusals, app.server.statusOf(1)]).toEqual([[], 'saving']);
    });
  });

  for (const id of ['tmp-1', -1, 100, 0.5]) {
    it(`knows a received copy of its row with the temporary id ${id}`, async () => {
      await app.start();
      app.list.add({ id, n: 1 });
      const copy = structuredClone(app.rows);
      receive(app.list, app.rows);
      receive(app.list, copy);
      expect(app.list.ids()).toEqual([1, 2, id]);
      await app.answer({ id: 9 });
      receive(app.list, copy);
      expect([app.list.ids(), await app.open()]).toEqual([[1, 2, 9], []]);
    });
  }

  describe('on a server that reuses ids', () => {
    beforeEach(() => app.start());

    it('keeps a restored row whose id a create gets before the removal is confirmed', async () => {
      app.list.removeById(1);
      await settle();
      app.store.rollback();
      app.list.add({ n: 5 });
      await settle();
      await app.calls[1].answer({ id: 1, n: 5 });
      await app.calls[0].answer();
      await app.answer({ id: 3, n: 0 });
      expect(app.rows).toEqual([
        { id: 3, n: 0 },
        { id: 2, n: 0 },
        { id: 1, n: 5 },
      ]);
    });

    it('retries no removal once pushes have shown that another row has the id', async () => {
      app.list.removeById(1);
      await app.fail(504);
      receive(app.list, { remove: [1] });
      receive(app.list, { upsert: [{ id: 1, n: 7 }] });
      await wait(1250);
      expect([app.list.findById(1), await app.open()]).toEqual([{ id: 1, n: 7 }, []]);
    });

    it('brings back two rows that have each had the same id', async () => {
      app.list.addMany([{ n: 5 }, { n: 6 }]);
      await settle();
      app.store.rollback();
      await app.calls[0].answer({ id: 3 });
      await app.calls[2].answer();
      await app.calls[1].answer({ id: 3 });
      await app.answer();
      app.store.redo();
      expect(await app.open()).toEqual(
        jasmine.arrayWithExactContents([
          ['create', { n: 5 }],
          ['create', { n: 6 }],
        ]),
      );
    });
  });

  it('warns if the server gives an id as text and then as a number', async () => {
    const warn = spyOn(console, 'warn');
    await app.start();
    app.list.add({ n: 1 });
    await app.answer({ id: '18' });
    await app.reload().answer([{ id: 1 }, { id: '018' }, { id: '18' }]);
    expect(warn).not.toHaveBeenCalledWith(jasmine.stringContaining('two rows'));
    await app.reload().answer([{ id: 18 }]);
    expect(warn).toHaveBeenCalledWith(
      jasmine.stringContaining('id 18, and a row of the list has "18"'),
    );
  });
});
