import { TestBed } from '@angular/core/testing';
import { ObjList, queryOf, receive, refer, transaction } from 'ngx-keel';
import { boom, codeOf, heard } from '../change/testing/observe';
import { settle, wait, watch } from '../server/testing/synced';
import { Related } from './testing/related';

describe('refer', () => {
  const app = new Related();
  const addOrderWithLine = () =>
    transaction(() => app.lines.add({ orderId: app.orders.add({}).id }));
  const removeOrderWithLines = () =>
    transaction(
      () => (app.orders.removeById(1), app.lines.removeWhere((line) => line.orderId === 1)),
    );

  describe('with a new parent', () => {
    it("sends the row after it, and gives the field the server's id in the same notification", async () => {
      app.start();
      addOrderWithLine();
      const seen: unknown[] = [];
      app.orders.ids$.subscribe((ids) => seen.push([ids[2], app.lines.get(3).orderId]));
      expect(await app.open()).toEqual([['create order', {}]]);
      await app.answer({ id: 3 });
      expect([seen, await app.open()]).toEqual([
        [
          ['order1', 'order1'],
          [3, 3],
        ],
        [['create line', { orderId: 3 }]],
      ]);
    });

    it('makes the two one undo step, and redoes them under a new id', async () => {
      app.start();
      addOrderWithLine();
      await app.answer({ id: 3 }, { id: 31 });
      app.store.rollback();
      expect([await app.open(), app.store.canRollback()]).toEqual([[['remove line', 31]], false]);
      await app.answer(null, null);
      app.store.redo();
      await app.answer({ id: 4 });
      expect(await app.open()).toEqual([['create line', { orderId: 4 }]]);
    });

    it('takes a row that was written first, a stale temporary id, and a move in the history', async () => {
      app.start();
      transaction(() => (app.lines.add({ orderId: 'new' }), app.orders.add({ id: 'new' })));
      app.lines.updateById(11, { orderId: 'new' });
      await app.answer({ id: 3 }, { id: 31 }, null);
      app.store.rollback();
      await app.answer();
      app.store.redo();
      app.lines.add({ orderId: 'new' });
      expect(await app.open()).toEqual([
        ['update line', 11, { orderId: 3 }],
        ['create line', { orderId: 3 }],
      ]);
    });

    it("does not wait for the parent's later edits", async () => {
      app.start();
      app.orders.updateById(1, { n: 1 });
      app.lines.add({ orderId: 1 });
      app.lines.add({ orderId: null });
      expect((await app.open()).length).toBe(3);
    });

    it("stalls with the parent's error, and save() sends both again", async () => {
      app.start(false, { keep: true });
      addOrderWithLine();
      await app.answer(401);
      await app.open();
      expect([app.lineServer.stalled(), app.lineServer.errorOf('line1')]).toEqual([
        ['line1'],
        app.orderServer.errorOf('order1'),
      ]);
      const refusedAgain = watch(app.lineServer.save());
      await app.answer(401);
      expect([await app.open(), refusedAgain.value.status]).toEqual([[], 401]);
      const saved = watch(app.lineServer.save());
      await app.answer({ id: 3 }, { id: 31 });
      expect([saved.state, app.lines.get(3)]).toEqual(['resolved', { id: 31, orderId: 3 }]);
    });

    for (const [how, lose] of Object.entries({
      'rolled back': () => app.answer(422),
      discarded: async () => (await app.answer(504), app.orderServer.discard('order1')),
      removed: () => app.orders.removeById('order1'),
    })) {
      it(`refuses new rows, and only that field of saved ones, if it is ${how}`, async () => {
        app.start(false, {}, { keep: true });
        addOrderWithLine();
        app.lines.updateById(11, { orderId: 'order1', n: 1 });
        await settle();
        await lose();
        expect((await app.open()).at(-1)).toEqual(['update line', 11, { n: 1 }]);
        expect([app.lines.ids(), app.lines.get(0)]).toEqual([
          [11, 12, 21],
          { id: 11, orderId: 1, n: 1 },
        ]);
        expect(app.codes.slice(-2)).toEqual(['create NO_PARENT', 'update NO_PARENT']);
        app.lines.add({ orderId: 'order1' });
        await app.open();
        expect(app.lines.length()).toBe(3);
      });
    }

    it('takes the other fields out of the history if they are refused later', async () => {
      app.start();
      app.orders.add({});
      app.lines.updateById(11, { orderId: 'order1', n: 1 });
      await app.answer(422, 422);
      expect(app.store.canRollback()).toBeFalse();
    });

    it('stalls a cycle until the user breaks it', async () => {
      const tree = app.list('node', []);
      refer(tree, 'parentId', tree);
      tree.addMany([{ parentId: 'node2' }, { parentId: 'node1' }]);
      const server = app.servers.get(tree)!;
      const saved = watch(server.save());
      await app.open();
      expect([await app.open(), server.stalled().length, saved.value.code]).toEqual([
        [],
        2,
        'CYCLE',
      ]);
      tree.updateById('node1', { parentId: null });
      await app.answer({ id: 1 });
      expect(await app.open()).toEqual([['create node', { parentId: 1 }]]);
    });

    it('stalls on a local parent until the server turns out to have it', async () => {
      app.start();
      transaction(() => app.orders.add({ id: 7 }), { history: false });
      app.lines.add({ orderId: 7 });
      expect([await app.open(), (app.lineServer.errorOf('line1') as any).code]).toEqual([
        [],
        'NOT_ON_SERVER',
      ]);
      receive(app.orders, { upsert: [{ id: 7 }] });
      expect(await app.open()).toEqual([['create line', { orderId: 7 }]]);
    });

    it('leaves no trace of a transaction that throws', async () => {
      app.start(true);
      const before = app.lines.value();
      const work = () => (addOrderWithLine(), app.orders.clear(), boom());
      expect(() => transaction(work)).toThrow();
      expect([app.lines.value(), await app.open()]).toEqual([before, []]);
      app.orders.removeById(1);
      expect(app.lines.ids()).toEqual([21]);
    });

    it('keeps the order at stop(), and for a run of the row', async () => {
      app.start(false, { delay: 100 }, { delay: 100 });
      addOrderWithLine();
      watch(app.lineServer.run('line1', (id) => app.call('ship', [id])));
      app.lineServer.stop();
      app.orderServer.stop();
      await app.answer({ id: 3 }, { id: 31 });
      expect(app.calls.map(({ args }) => args[0])).toEqual([{}, { orderId: 3 }, 31]);
    });
  });

  for (const isEdited of [false, true]) {
    it(`refuses a kept new row once a push removes its ${isEdited ? 'edited' : 'saved'} parent`, async () => {
      app.start(true, { delay: 100 }, { keep: true });
      app.lines.add({ orderId: 1 });
      await app.answer(422);
      if (isEdited) app.orders.updateById(1, { n: 1 });
      receive(app.orders, { remove: [1] });
      expect([await app.open(), app.lines.ids(), app.codes.at(-1)]).toEqual([
        [],
        [21],
        'create NO_PARENT',
      ]);
    });
  }

  describe('on a server that reuses ids', () => {
    it('lets rows follow the parent that they meant, and no other', async () => {
      app.start();
      removeOrderWithLines();
      await app.answer(null, null, null);
      receive(app.orders, { upsert: [{ id: 1, theirs: true }] });
      receive(app.lines, { upsert: [{ id: 13, orderId: 1 }] });
      app.store.rollback();
      await app.answer({ id: 3 });
      expect(await app.open()).toEqual(Array(2).fill(['create line', { orderId: 3 }]));
      expect(app.lines.findById(13).orderId).toBe(1);
    });

    it('refuses an undo that would put a row under a parent that is lost', async () => {
      app.start();
      app.lines.updateById(11, { orderId: 2 });
      app.lines.removeById(12);
      await app.answer(null, null);
      receive(app.orders, { remove: [1] });
      receive(app.orders, { upsert: [{ id: 1, theirs: true }] });
      app.store.rollback();
      app.store.rollback();
      expect([await app.open(), app.codes]).toEqual([[], ['create NO_PARENT', 'update NO_PARENT']]);
    });

    it("keeps a server's rows apart from a new parent that has their parent's id", async () => {
      app.start();
      receive(app.lines, { upsert: [{ id: 71, orderId: 7 }] });
      app.lines.add({ orderId: app.orders.add({ id: 7 }).id });
      await app.answer({ id: 3 });
      expect([app.lines.findById(71).orderId, await app.open()]).toEqual([
        7,
        [['create line', { orderId: 3 }]],
      ]);
    });
  });

  describe("with a parent's removal", () => {
    it('sends it after the removals and changes of its rows', async () => {
      app.start();
      app.orders.removeById(1);
      app.lines.removeById(11);
      app.lines.updateById(12, { orderId: 2 });
      await app.answer();
      expect(await app.open()).toEqual([['update line', 12, { orderId: 2 }]]);
      await app.answer();
      expect(await app.open()).toEqual([['remove order', 1]]);
    });

    for (const keep of [false, () => true]) {
      it(`refuses it if one of those is refused${keep ? ' and kept' : ''}`, async () => {
        app.start(false, { keep }, { keep });
        removeOrderWithLines();
        await app.answer(403, null);
        expect([await app.open(), app.orders.ids(), app.codes]).toEqual([
          [],
          [1, 2],
          ['remove 403', 'remove 403'],
        ]);
      });
    }

    it('lets the rows wait as long as the parent, so that undo sends nothing', async () => {
      app.start(false, { removeDelay: 8000 });
      removeOrderWithLines();
      await wait(7999);
      app.store.rollback();
      await wait(60_000);
      expect(await app.open()).toEqual([]);
      app.store.redo();
      await wait(8000);
      expect((await app.open()).length).toBe(2);
    });

    it('sends a cycle of removals in any order', async () => {
      const tree = app.list('node', [
        { id: 1, parentId: 2 },
        { id: 2, parentId: 1 },
        { id: 3, parentId: 3 },
      ]);
      refer(tree, 'parentId', tree);
      tree.clear();
      await app.answer(null, null, null);
      expect(app.servers.get(tree)!.unsaved()).toBe(0);
    });

    it('moves the rows that the server has kept to the parent that undo creates', async () => {
      app.start();
      app.orders.removeById(2);
      await app.answer();
      app.store.rollback();
      await app.answer({ id: 3 });
      expect(await app.open()).toEqual([['update line', 21, { orderId: 3 }]]);
    });
  });

  for (const status of [null, 422]) {
    it(`saves the rows before a run of their parent, which ${status ? 'rejects with their error' : 'then goes'}`, async () => {
      app.start(false, {}, { delay: 100, keep: true });
      app.lines.updateById(11, { n: 1 });
      app.lines.add({ orderId: 1 });
      app.lines.updateById(21, { n: 1 });
      const shipped = watch(app.orderServer.run(1, (id) => app.call('ship', [id])));
      expect((await app.open()).length).toBe(2);
      await app.answer(status, { id: 13 });
      expect([await app.open(), shipped.value?.status]).toEqual(
        status ? [[], 422] : [[['ship', 1]], undefined],
      );
    });
  }

  describe('with cascade', () => {
    it("takes the rows out with their parent, and sends only the parent's removal", async () => {
      app.start(true);
      const lengths = heard(app.lines.length$);
      app.lines.add({ orderId: 1 });
      app.orders.removeById(1);
      expect([lengths, await app.open()]).toEqual([[3, 4, 1], [['remove order', 1]]]);
      await app.answer();
      expect([await app.open(), app.lineServer.unsaved(), app.refusals]).toEqual([[], 0, []]);
    });

    it('brings them back if that is refused', async () => {
      app.start(true);
      app.orders.removeById(1);
      await app.answer(403);
      expect([app.lines.ids(), await app.open(), app.codes, app.store.canRollback()]).toEqual([
        [11, 12, 21],
        [],
        ['remove 403'],
        false,
      ]);
    });

    for (const when of ['in flight', 'confirmed']) {
      it(`creates them again on an undo when it is ${when}, and redo removes them`, async () => {
        app.start(true);
        app.orders.removeById(1);
        await (when === 'confirmed' ? app.answer() : settle());
        app.store.rollback();
        expect(app.lines.ids()).toEqual([11, 12, 21]);
        if (when !== 'confirmed') await app.answer();
        await app.answer({ id: 3 });
        expect(await app.open()).toEqual(Array(2).fill(['create line', { orderId: 3 }]));
        await app.answer({ id: 31 }, { id: 32 });
        app.store.redo();
        expect([app.lines.ids(), await app.open()]).toEqual([[21], [['remove order', 3]]]);
      });
    }

    it('sends nothing for an undo within removeDelay, and does not bring back a deleted row', async () => {
      app.start(true, { removeDelay: 8000 });
      app.orders.removeById(1);
      await wait(7999);
      receive(app.lines, { remove: [12] });
      app.store.rollback();
      await wait(60_000);
      expect([app.lines.ids(), app.calls]).toEqual([[11, 21], []]);
    });

    it('sends a move away first, and removes a row that the server has under another parent', async () => {
      app.start(true);
      app.lines.updateById(11, { orderId: 2 });
      app.lines.updateById(21, { orderId: 1 });
      app.orders.removeById(1);
      expect(await app.open()).toEqual([
        ['update line', 11, { orderId: 2 }],
        ['remove line', 21],
      ]);
      await app.answer(null, null);
      expect(await app.open()).toEqual([['remove order', 1]]);
    });

    it('removes the rows of a parent that a push removes, loaded or not', async () => {
      app.start(true, {}, { delay: 100 });
      receive(app.lines, { upsert: [{ id: 71, orderId: 7 }] });
      app.lines.updateById(11, { n: 1 });
      app.orders.updateById(2, { n: 1 });
      receive(app.orders, { remove: [1, 2, 7] });
      expect([app.lines.ids(), app.codes]).toEqual([[], ['update GONE', 'update GONE']]);
    });

    it('waits for a request in flight that names the parent', async () => {
      app.start(true);
      app.lines.updateById(11, { orderId: 2 });
      await settle();
      app.store.rollback();
      app.orders.removeById(2);
      expect((await app.open()).length).toBe(1);
      await app.answer();
      expect(await app.open()).toEqual([['update line', 11, { orderId: 1 }]]);
    });

    for (const when of ['waiting', 'confirmed']) {
      it(`shows no row that a load brings when the parent's removal is ${when}`, async () => {
        app.start(true);
        TestBed.runInInjectionContext(() => queryOf(app.lines, () => ({})));
        await settle();
        app.orders.removeById(1);
        await app.open();
        if (when === 'confirmed') await app.calls[1].answer();
        await app.calls[0].answer([{ id: 13, orderId: 1 }]);
        expect([app.lines.ids(), app.calls.length]).toEqual([[21], 2]);
      });
    }

    it('sends no removal of a row for a run of its parent, or after the parent is deleted', async () => {
      app.start(true);
      app.lines.updateById(11, { n: 1 });
      watch(app.orderServer.run(1, (id) => app.call('ship', [id])));
      app.orders.removeById(1);
      app.lineServer.discard(12);
      await app.answer(null, null, null);
      await app.open();
      expect(app.calls.map(({ action }) => action)).toEqual([
        'update line',
        'ship',
        'remove order',
      ]);
      expect(app.lines.ids()).toEqual([21]);
    });

    it('reaches through a tree, and sends a move out of it first', async () => {
      const tree = app.list(
        'node',
        [1, 2, 3, 4].map((id) => ({ id, parentId: id - 1 || null })),
      );
      refer(tree, 'parentId', tree, { cascade: true });
      tree.updateById(4, { parentId: null });
      tree.removeById(1);
      expect([tree.ids(), await app.open()]).toEqual([
        [4],
        [['update node', 4, { parentId: null }]],
      ]);
      await app.answer(null, null);
      app.store.rollback();
      await app.answer({ id: 5 }, { id: 6 }, { id: 7 });
      expect(tree.value().map(({ parentId }) => parentId)).toEqual([null, 5, 6, null]);
      expect(app.calls.length).toBe(5);
    });
  });

  describe("in a query's params", () => {
    const linesOf = (orderId: string | number) =>
      TestBed.runInInjectionContext(() => queryOf(app.lines, () => ({ orderId })));

    it('makes no request for a new parent, and then asks for its id', async () => {
      app.start();
      addOrderWithLine();
      const query = linesOf('order1');
      await app.open();
      expect([query.ids(), query.loaded(), app.calls.length]).toEqual([['line1'], true, 1]);
      await app.answer({ id: 3 });
      expect(await app.open()).toContain(['query line', { orderId: 3 }]);
      await app.calls.find(({ action }) => action === 'query line')!.answer([]);
      expect(query.value()).toEqual([{ id: 'line1', orderId: 3 }]);
    });

    it("acts as a where, also as a route's text", async () => {
      app.start();
      const query = linesOf('1');
      await app.answer([{ id: 11 }, { id: 12 }]);
      app.lines.updateById(11, { orderId: 2 });
      app.lines.updateById(21, { orderId: 1 });
      app.lines.add({ orderId: 2 });
      expect(query.ids()).toEqual([12, 21]);
    });
  });

  it('throws for a list that is not synced, and for the id field', () => {
    app.start();
    const plain = new ObjList<any>([], 'id');
    const calls = [
      () => refer(plain, 'x', app.orders),
      () => refer(app.lines, 'x', plain),
      () => refer(app.lines, 'id', app.orders),
    ];
    expect(calls.map(codeOf)).toEqual(Array(3).fill('BAD_RELATION'));
  });
});
