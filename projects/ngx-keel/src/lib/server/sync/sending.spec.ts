import { TestBed } from '@angular/core/testing';
import { ObjList, optimistic, receive, State, sync, transaction } from 'ngx-keel';
import { NEVER, of } from 'rxjs';
import { boom, codeOf, pending, runsOf } from '../../change/testing/observe';
import { settle, Synced, wait, watch } from '../testing/synced';

describe('sync sends', () => {
  const app = new Synced();
  const quietly = (work: () => unknown) => transaction(work, { history: false });

  it('the changed fields, once the task has ended', async () => {
    await app.start();
    app.list.updateById(1, { n: 1, tags: [] });
    app.list.updateById(1, (row) => ({ id: 1, tags: [...row.tags, 'x'] }));
    expect([app.calls.length, app.server.statusOf(1), app.server.unsaved()]).toEqual([
      0,
      'saving',
      1,
    ]);
    await settle();
    expect(app.next.args).toEqual([1, { n: undefined, tags: ['x'] }, { id: 1, tags: ['x'] }]);
    expect(app.server.saving.isActive).toBeTrue();
    await app.answer();
    expect([app.server.statusOf(1), app.server.unsaved(), app.server.saving.isActive]).toEqual([
      'saved',
      0,
      false,
    ]);
  });

  it('nothing for an equal copy, a move, or a change that is taken back', async () => {
    await app.start();
    receive(app.list, { upsert: [{ id: 1, at: new Date(1) }] });
    app.list.updateById(1, structuredClone(app.rows[0]));
    app.list.move(0, 1);
    for (const change of [
      () => app.list.add({}),
      () => app.list.removeById(2),
      () => app.list.upsert({ id: 2, n: 1 }),
    ]) {
      change();
      app.store.rollback();
      expect(() => transaction(() => (change(), boom()))).toThrow();
    }
    expect([await app.open(), app.server.unsaved()]).toEqual([[], 0]);
  });

  it('undo and redo', async () => {
    await app.start();
    await app.edit(1, { n: 1 });
    await app.answer();
    app.store.rollback();
    expect(await app.open()).toEqual([['update', 1, { n: 0 }]]);
    await app.answer();
    app.store.redo();
    expect(await app.open()).toEqual([['update', 1, { n: 1 }]]);
  });

  it('one request at a time for a row, with the edits since in the next', async () => {
    await app.start();
    await app.edit(1, { n: 1 });
    await app.edit(1, { n: 0 });
    await app.edit(1, { m: 1 });
    expect(await app.open()).toEqual([['update', 1, { n: 1 }]]);
    const saving: boolean[] = [];
    app.server.saving.subscribe((isOn) => saving.push(isOn));
    await app.answer({ id: 1, n: 1, version: 2 });
    expect(app.rows[0]).toEqual({ id: 1, n: 0, m: 1, version: 2 });
    expect([await app.open(), saving]).toEqual([[['update', 1, { n: 0, m: 1 }]], [true]]);
  });

  it('six requests at most', async () => {
    await app.start();
    app.list.addMany(Array.from({ length: 8 }, (_, n) => ({ n })));
    expect((await app.open()).length).toBe(6);
    await app.answer({ id: 3 });
    expect((await app.open()).at(-1)).toEqual(['create', { n: 6 }]);
  });

  it('thousands of rows to a backend that answers at once', async () => {
    let id = 2;
    await app.start({}, { create: () => of({ id: ++id }) });
    app.list.addMany(Array.from({ length: 7000 }, () => ({})));
    await app.server.save();
    expect([app.server.unsaved(), app.list.ids().at(-1)]).toEqual([0, 7002]);
  });

  it('after the delay, counted from the latest change of each row', async () => {
    await app.start({ delay: 100 });
    await app.edit(1, { n: 1 });
    await app.edit(2, { n: 1 });
    await wait(99);
    await app.edit(1, { n: 2 });
    await wait(99);
    expect(await app.open()).toEqual([['update', 2, { n: 1 }]]);
    const saved = watch(app.server.save());
    expect(app.calls[1].args[1]).toEqual({ n: 2 });
    await app.answer();
    expect(saved.state).toBe('pending');
    await app.answer();
    expect(saved.state).toBe('resolved');
  });

  it('nothing of a transaction until it has ended', async () => {
    await app.start();
    const failing = () => transaction(() => (app.list.clear(), app.server.save(), boom()));
    expect(failing).toThrow();
    expect(await app.open()).toEqual([]);
  });

  it('no received or history-less field, not even with a later edit', async () => {
    await app.start();
    receive(app.list, { upsert: [{ id: 1, address: { city: 'Bern', zip: 1 } }] });
    quietly(() => app.list.updateById(1, { open: true, address: { city: 'Bern', zip: 2 } }));
    expect(await app.open()).toEqual([]);
    await app.edit(1, { ...app.rows[0], address: { city: 'Chur', zip: 2 } });
    const address = { city: 'Chur', zip: 1 };
    expect(app.next.args).toEqual([1, { address }, { id: 1, n: 0, address }]);
  });

  it('nothing about a row that was added or removed without history', async () => {
    await app.start();
    quietly(() => (app.list.add({ id: 'local' }), app.list.removeById(2)));
    await app.edit('local', { n: 1 });
    app.list.removeById('local');
    await settle();
    app.store.rollback();
    expect([await app.open(), app.list.ids()]).toEqual([[], [1, 'local']]);
    await expectAsync(app.server.serverId('local')).toBeRejected();
  });

  it('no history-less value that an undo shows again', async () => {
    await app.start();
    quietly(() => app.list.updateById(1, { n: 50 }));
    await app.edit(1, { n: 3 });
    await app.answer();
    app.store.rollback();
    expect([app.rows[0].n, await app.open()]).toEqual([50, [['update', 1, { n: 0 }]]]);
  });

  it('the edits of a row that was hidden and shown again without history', async () => {
    await app.start();
    const all = app.rows;
    quietly(() => app.list.set([]));
    await settle();
    quietly(() => app.list.set(all));
    await app.edit(1, { n: 1 });
    expect(await app.open()).toEqual([['update', 1, { n: 1 }]]);
  });

  it('no undo of what filled the list before it was synced', async () => {
    await app.start();
    const list = app.store.attach('other', new ObjList<any>([], 'id'));
    list.add({ id: 1 });
    TestBed.runInInjectionContext(() => sync(list, {}));
    expect(app.store.canRollback()).toBeFalse();
  });

  it('no removal of a row that the server had before the user added it', async () => {
    app.connect({ clientIds: true, delay: 50 });
    app.list.upsert({ id: 'settings', n: 5 });
    await settle();
    await app.loads[0].answer([{ id: 'settings', n: 1, m: 1 }]);
    app.store.rollback();
    await wait(50);
    expect(await app.open()).toEqual([['update', 'settings', { n: 5 }]]);
  });

  it('no removal of a restored row, which the load brings back once', async () => {
    app.connect();
    quietly(() => app.list.set([{ id: 1 }]));
    app.list.removeById(1);
    await settle();
    await app.loads[0].answer([{ id: 1 }]);
    app.store.rollback();
    expect([app.rows, await app.open()]).toEqual([[{ id: 1 }], []]);
  });

  it('a warning for a set that fills an empty list', async () => {
    const warn = spyOn(console, 'warn');
    app.connect();
    app.list.set([{ id: 1 }]);
    expect(warn).toHaveBeenCalledOnceWith(jasmine.stringContaining('receive()'));
  });

  it('the edit of a restored row, once a load shows that the server has it', async () => {
    app.connect();
    quietly(() => app.list.set([{ id: 1, n: 0, m: 0 }]));
    await app.edit(1, { n: 1 });
    await app.loads[0].answer([{ id: 1, n: 0, m: 5 }]);
    expect(app.rows).toEqual([{ id: 1, n: 1, m: 5 }]);
    expect(await app.open()).toEqual([['update', 1, { n: 1 }]]);
  });

  it('the removals of set and clear, and warns once of a set', async () => {
    const warn = spyOn(console, 'warn');
    await app.start();
    app.list.set([
      { id: 2, n: 0 },
      { id: 1, n: 0 },
    ]);
    app.list.clear();
    app.store.rollback();
    expect(warn).not.toHaveBeenCalled();
    app.list.set([{ id: 2, n: 0 }]);
    app.list.set([]);
    expect((await app.open()).sort()).toEqual([
      ['remove', 1],
      ['remove', 2],
    ]);
    expect(warn).toHaveBeenCalledOnceWith(jasmine.stringContaining('receive()'));
  });

  it('the difference, for a row that is removed and added again', async () => {
    await app.start();
    app.list.removeById(1);
    app.list.add({ id: 1, n: 5 });
    app.list.upsert({ id: 'new', n: 6 });
    expect(await app.open()).toEqual([
      ['update', 1, { n: 5 }],
      ['create', { n: 6 }],
    ]);
  });

  it('and takes an answer for the row only if it has its id', async () => {
    await app.start();
    for (const answer of [{ status: 'success' }, { id: 2, status: 'other' }, 'OK']) {
      await app.edit(1, { n: app.rows[0].n + 1 });
      await app.answer(answer);
    }
    expect(app.rows).toEqual([
      { id: 1, n: 3 },
      { id: 2, n: 0 },
    ]);
  });

  it("and wakes only the readers of that row's status", async () => {
    await app.start();
    const [first, second] = [1, 2].map((id) => runsOf(() => app.server.statusOf(id)));
    await app.edit(1, { n: 1 });
    app.list.removeById(1);
    await app.answer();
    await app.answer();
    expect([first, second]).toEqual([['saved', 'saving', 'saved'], ['saved']]);
  });

  describe('or refuses the write, which then changes nothing:', () => {
    async function expectRefused(code: string, ...writes: (() => unknown)[]) {
      const before = app.rows;
      for (const write of writes) expect(codeOf(write)).toBe(code);
      expect([app.rows, await app.open(), app.server.unsaved()]).toEqual([before, [], 0]);
    }

    it('a duplicate id', async () => {
      await app.start();
      await expectRefused(
        'ID_TAKEN',
        () => app.list.add({ id: 1 }),
        () => app.list.set([{ id: 3 }, { id: 3 }]),
        () => receive(app.list, [{ id: 3 }, { id: 3 }]),
      );
    });

    it('a changed id', async () => {
      await app.start();
      await expectRefused(
        'ID_CHANGED',
        () => app.list.updateById(1, { id: 3 }),
        () => quietly(() => app.list.updateById(1, { id: 3 })),
      );
    });

    it('one that the backend has no function for', async () => {
      await app.start({}, { create: undefined, update: undefined, remove: undefined });
      await expectRefused(
        'NOT_SENDABLE',
        () => app.list.add({}),
        () => app.list.updateById(1, { n: 1 }),
        () => app.list.clear(),
      );
    });

    it('one inside optimistic', async () => {
      await app.start();
      const other = new State(0);
      const result = watch(optimistic(() => (other.set(1), app.list.pop()), NEVER));
      await expectRefused('');
      expect([result.value.code, other.value(), app.rows.length]).toEqual([
        'OPTIMISTIC_SYNC',
        0,
        2,
      ]);
    });

    it('and sync itself, of a list that it cannot follow', async () => {
      await app.start();
      const busy = new ObjList<any>([], 'id');
      pending(() => busy.add({}));
      const codeFor = (list: ObjList<any, any>, options = {}) =>
        codeOf(() => TestBed.runInInjectionContext(() => sync(list, {}, options)));
      expect([
        codeFor(app.list),
        codeFor(new ObjList<any>([])),
        codeFor(new ObjList([{ id: 1 }, { id: 1 }], 'id')),
        codeFor(busy),
        codeFor(new ObjList<any>([], 'id'), { delay: -1 }),
      ]).toEqual(['ALREADY_SYNCED', 'NO_ID_FIELD', 'ID_TAKEN', 'OPTIMISTIC_SYNC', 'BAD_DELAY']);
    });
  });
});
