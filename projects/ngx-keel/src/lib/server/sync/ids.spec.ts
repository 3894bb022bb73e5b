import { Component, inject, InjectionToken } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { receive } from 'ngx-keel';
import { heard } from '../../change/testing/observe';
import { settle, Synced, watch } from '../testing/synced';

const APP = new InjectionToken<Synced>('app');

@Component({
  template: `@for (id of app.list.ids(); track app.server.keyOf(id)) {
    <input [name]="id" />
  }`,
})
class Table {
  readonly app = inject(APP);
}

describe("sync and the server's ids", () => {
  const app = new Synced();

  async function add() {
    await app.start();
    app.list.insert(1, { n: 1 });
    await settle();
  }

  it('replaces the temporary id in place, with one notification', async () => {
    await add();
    const [values, id] = [heard(app.list.obs$), watch(app.server.serverId('t1'))];
    expect(await app.open()).toEqual([['create', { n: 1 }]]);
    await app.answer({ id: 9, n: 1, version: 1 });
    expect([values.length, app.rows[1], id.value]).toEqual([2, { id: 9, n: 1, version: 1 }, 9]);
    expect(await Promise.all([app.server.serverId('t1'), app.server.serverId(1)])).toEqual([9, 1]);
    await expectAsync(app.server.serverId(77)).toBeRejected();
  });

  it('holds back an edit, and a removal, until the id has come', async () => {
    await add();
    app.list.add({ n: 2 });
    await app.edit('t1', { n: 5 });
    app.list.removeById('t2');
    expect(app.calls.length).toBe(2);
    await app.answer({ id: 8, n: 1 });
    await app.answer({ id: 9, n: 2 });
    expect(await app.open()).toEqual([
      ['update', 8, { n: 5 }],
      ['remove', 9],
    ]);
    expect(app.list.ids()).toEqual([1, 8, 2]);
  });

  it('keeps the temporary id working', async () => {
    await add();
    const [copy, stream] = [app.rows, heard(app.list.findById$('t1'))];
    await app.answer({ id: 9 });
    app.list.updateById('t1', { ...copy[1], n: 2 });
    app.list.upsert({ id: 't1', n: 3 });
    app.list.set(copy.map((row) => (row.id === 't1' ? { ...row, n: 4 } : row)));
    expect([app.list.findById('t1'), app.server.statusOf('t1')]).toEqual([
      { id: 9, n: 4 },
      'saving',
    ]);
    expect(await app.open()).toEqual([['update', 9, { n: 4 }]]);
    app.list.removeById('t1');
    expect(stream.map((row: any) => row?.n)).toEqual([1, 1, 2, 3, 4, undefined]);
  });

  it('does not take a received copy of a new row for a row of the server', async () => {
    await app.start();
    app.list.add({ id: -1, n: 1 });
    const copy = app.rows;
    receive(app.list, copy);
    await app.answer({ id: 9 });
    receive(app.list, { upsert: [{ id: -1, m: 1 }] });
    expect([app.rows.slice(2), await app.open()]).toEqual([[{ id: 9, n: 1, m: 1 }], []]);
  });

  it('lets another row take a former id over', async () => {
    await add();
    await app.answer({ id: 9 });
    receive(app.list, { upsert: [{ id: 't1' }] });
    app.list.removeById('t1');
    app.list.removeById('t1');
    expect(app.list.ids()).toEqual([1, 9, 2]);
  });

  it('redoes an add that was undone while its create was open', async () => {
    await add();
    app.store.rollback();
    await app.answer({ id: 8, n: 1 });
    app.store.redo();
    expect(await app.open()).toEqual([['remove', 8]]);
    receive(app.list, { remove: [8] });
    await app.answer();
    expect(await app.open()).toEqual([['create', { n: 1 }]]);
    receive(app.list, { remove: [8] });
    await app.answer({ id: 9, n: 1 });
    expect([app.list.ids(), app.list.findById('t1')]).toEqual([[1, 9, 2], { id: 9, n: 1 }]);
  });

  it('creates a removed row again, and older steps follow it', async () => {
    await app.start();
    await app.edit(1, { n: 1 });
    await app.answer();
    app.list.removeById(1);
    await app.answer();
    app.store.rollback();
    expect(await app.open()).toEqual([['create', { n: 1 }]]);
    await app.answer({ id: 9 });
    app.store.rollback();
    expect(await app.open()).toEqual([['update', 9, { n: 0 }]]);
  });

  it("takes a row with a removed row's id for another", async () => {
    await app.start();
    await app.edit(1, { n: 1 });
    await app.answer();
    app.list.removeById(1);
    await app.answer();
    receive(app.list, { upsert: [{ id: 1, n: 7 }] });
    app.store.rollback();
    app.store.rollback();
    expect(await app.open()).toEqual([['create', { n: 0 }]]);
    await app.answer({ id: 9 });
    expect(app.rows).toEqual([
      { id: 9, n: 0 },
      { id: 2, n: 0 },
      { id: 1, n: 7 },
    ]);
  });

  it('does not write a row that undo brings back over a new one that has got its id', async () => {
    await app.start();
    app.list.removeById(2);
    await app.answer();
    app.list.add({ m: 1 });
    await app.answer({ id: 2 });
    app.store.rollback();
    app.store.rollback();
    expect(await app.open()).toEqual([
      ['remove', 2],
      ['create', { n: 0 }],
    ]);
  });

  for (const [how, bring] of Object.entries({
    push: (row: object) => receive(app.list, { upsert: [row] }),
    load: (row: object) => app.reload().answer([{ id: 1 }, { id: 2 }, row]),
  })) {
    it(`ends with one row if a ${how} brought it first`, async () => {
      await add();
      const key = app.server.keyOf('t1');
      await bring({ id: 9, n: 1, version: 2 });
      await app.edit('t1', { n: 5 });
      await app.edit(9, { m: 6 });
      await app.answer({ id: 9, n: 1, version: 1 });
      expect([app.list.ids(), app.server.keyOf(9)]).toEqual([[1, 9, 2], key]);
      expect(app.rows[1]).toEqual({ id: 9, n: 5, m: 6, version: 2 });
      expect(await app.open()).toEqual([['update', 9, { m: 6 }]]);
      await app.answer();
      expect(await app.open()).toEqual([['update', 9, { n: 5 }]]);
    });
  }

  it('ends with none if the user removed what the push brought', async () => {
    await add();
    receive(app.list, { upsert: [{ id: 9, n: 1 }] });
    app.list.removeById(9);
    await settle();
    await app.calls[1].answer();
    await app.answer({ id: 9, n: 1 });
    expect([app.list.ids(), await app.open()]).toEqual([[1, 2], []]);
  });

  it('brings back one row if the user had removed both it and what the push brought', async () => {
    await add();
    receive(app.list, { upsert: [{ id: 9, n: 1 }] });
    app.list.removeWhere((row) => row.n === 1);
    await app.answer({ id: 9, n: 1 });
    app.store.rollback();
    expect(app.list.ids()).toEqual([1, 9, 2]);
  });

  it('ends with one row if the user deleted what the push brought, and undid that', async () => {
    await add();
    receive(app.list, { upsert: [{ id: 8, n: 1 }] });
    app.list.removeById(8);
    await settle();
    await app.calls[1].answer();
    app.store.rollback();
    await app.answer({ id: 8, n: 1 });
    await app.answer({ id: 9, n: 1 });
    expect([app.list.ids(), await app.open()]).toEqual([[1, 2, 9], []]);
  });

  it('does not delete a new row that gets the id of one whose removal is in doubt', async () => {
    await add();
    app.list.removeById(2);
    await settle();
    await app.calls[1].fail(0);
    await app.answer({ id: 2, n: 1 });
    await app.server.save();
    expect([app.rows[1], app.calls.length]).toEqual([{ id: 2, n: 1 }, 2]);
  });

  it('does not let undo delete a row that the server answered a create with', async () => {
    await add();
    await app.answer({ id: 2, n: 1 });
    expect([app.list.ids(), app.store.canRollback()]).toEqual([[1, 2], false]);
  });

  it("keeps a new row apart from a server's row that has its temporary id", async () => {
    await app.start();
    app.list.addMany([
      { id: 3, n: 1 },
      { id: 4, n: 2 },
    ]);
    await settle();
    receive(app.list, { upsert: [{ id: 3, n: 7 }] });
    await app.answer({ id: 4 });
    await app.answer({ id: 5 });
    expect(app.rows.slice(2)).toEqual([
      { id: 4, n: 1 },
      { id: 5, n: 2 },
      { id: 3, n: 7 },
    ]);
    expect(app.calls.length).toBe(2);
  });

  it('sends its own ids with clientIds, and does not double such a row', async () => {
    await app.start({ clientIds: true });
    app.list.insert(0, { n: 1 });
    expect(await app.open()).toEqual([['create', { id: 't1', n: 1 }]]);
    await app.reload().answer([{ id: 1 }, { id: 't1', n: 1, version: 1 }]);
    await app.answer({ status: 'success' });
    expect([app.rows, await app.open()]).toEqual([[{ id: 't1', n: 1, version: 1 }, { id: 1 }], []]);
  });

  it('warns if a server does not keep the ids of clientIds', async () => {
    const warn = spyOn(console, 'warn');
    await app.start({ clientIds: true });
    app.list.add({ n: 1 });
    await app.answer({ id: 9 });
    expect(warn).toHaveBeenCalledOnceWith(jasmine.stringContaining('clientIds'));
  });

  it('keeps the focus and the text of a new row under @for', async () => {
    TestBed.configureTestingModule({ providers: [{ provide: APP, useValue: app }] });
    await add();
    const fixture = TestBed.createComponent(Table);
    fixture.detectChanges();
    const input: HTMLInputElement = fixture.nativeElement.querySelectorAll('input')[1];
    input.focus();
    input.value = 'typed';
    await app.answer({ id: 9 });
    fixture.detectChanges();
    expect([document.activeElement === input, input.name, input.value]).toEqual([
      true,
      '9',
      'typed',
    ]);
  });
});
