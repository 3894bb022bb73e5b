import { ErrorHandler } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { receive, transaction } from 'ngx-keel';
import { NEVER, timeout } from 'rxjs';
import { settle, Synced, wait, watch } from '../testing/synced';

describe('sync, when a request', () => {
  const app = new Synced();

  describe('fails for the moment', () => {
    for (const status of [0, 408, 429, 502, 503, 504, 520, 524]) {
      it(`with ${status}, keeps the row as stalled and tries again`, async () => {
        await app.start();
        await app.edit(1, { n: 1 });
        await app.fail(status);
        await app.edit(2, { n: 2 });
        expect([app.rows[0].n, app.server.statusOf(1), app.refusals]).toEqual([1, 'stalled', []]);
        await app.answer();
        await wait(1250);
        expect(await app.open()).toEqual([['update', 1, { n: 1 }]]);
      });
    }

    it('doubles its pause up to 30 s', async () => {
      await app.start();
      await app.edit(1, { n: 1 });
      for (const pause of [1000, 2000, 4000, 8000, 16_000, 24_000, 24_000]) {
        await app.fail(503);
        await wait(pause - 1);
        expect(await app.open()).toEqual([]);
        await wait(pause / 4 + 1);
      }
    });

    it('waits for Retry-After, in seconds or as a date', async () => {
      await app.start();
      jasmine.clock().mockDate(new Date(0));
      await app.edit(1, { n: 1 });
      for (const retryAfter of [new Date(60_000).toUTCString(), '60']) {
        await app.fail(429, retryAfter);
        await wait(59_999);
        expect(await app.open()).toEqual([]);
        await wait(1);
      }
      expect((await app.open()).length).toBe(1);
    });

    it("counts a Retry-After date from the response's Date, whatever the client's clock says", async () => {
      await app.start();
      await app.edit(1, { n: 1 });
      const headers = new Headers({
        Date: 'Mon, 01 Jan 2001 00:00:00 GMT',
        'Retry-After': 'Mon, 01 Jan 2001 00:01:00 GMT',
      });
      await app.answer(new Response('', { status: 429, headers }));
      await wait(59_999);
      expect(await app.open()).toEqual([]);
      await wait(1);
      expect((await app.open()).length).toBe(1);
    });

    for (const [status, retryAfter] of [[429], [503, '0'], [503, '1']] as [number, string?][]) {
      it(`with ${status} and Retry-After ${retryAfter ?? 'absent'}, retries a create`, async () => {
        await app.start();
        app.list.add({ n: 1 });
        await app.fail(status, retryAfter);
        await wait(1250);
        expect(await app.open()).toEqual([['create', { n: 1 }]]);
      });
    }

    it('sends nothing while offline, and at once when online', async () => {
      const onLine = spyOnProperty(navigator, 'onLine').and.returnValue(false);
      await app.start();
      app.list.add({ n: 1 });
      const saved = watch(app.server.save());
      await wait(60_000);
      expect([app.calls, app.server.statusOf('t1'), saved.value.code]).toEqual([
        [],
        'stalled',
        'OFFLINE',
      ]);
      onLine.and.returnValue(true);
      dispatchEvent(new Event('online'));
      expect(await app.open()).toEqual([['create', { n: 1 }]]);
    });

    it('sends at once on save, which rejects if it stalls again', async () => {
      await app.start();
      await app.edit(1, { n: 1 });
      await app.fail(503, '1');
      const saved = watch(app.server.save());
      await app.fail(503, '1');
      expect([saved.state, saved.value.status]).toEqual(['rejected', 503]);
      await app.edit(1, { n: 0 });
      expect(app.server.statusOf(1)).toBe('saved');
    });
  });

  describe('may have arrived', () => {
    it('sends its fields even if the old values are back', async () => {
      await app.start();
      await app.edit(1, { n: 1 });
      await app.fail(0);
      app.store.rollback();
      app.server.retry(1);
      expect(await app.open()).toEqual([['update', 1, { n: 0 }]]);
    });

    it('completes a removal before its undo creates the row', async () => {
      await app.start();
      app.list.removeById(1);
      await app.fail(504);
      app.store.rollback();
      await app.reload().answer([]);
      await wait(1250);
      expect(await app.open()).toEqual([['remove', 1]]);
      await app.fail(404);
      expect([await app.open(), app.refusals]).toEqual([[['create', { n: 0 }]], []]);
    });

    it('retries a create only on retry', async () => {
      await app.start();
      app.list.add({ n: 1 });
      await app.fail(502);
      const saved = watch(app.server.save());
      dispatchEvent(new Event('online'));
      app.store.rollback();
      await settle();
      app.store.redo();
      await wait(60_000);
      expect([app.calls.length, app.server.statusOf('t1'), saved.state]).toEqual([
        1,
        'stalled',
        'rejected',
      ]);
      app.server.retry('t1');
      expect(await app.open()).toEqual([['create', { n: 1 }]]);
    });

    for (const status of [408, 503, 520, 524, 529]) {
      it(`as has one that a server or proxy ended with ${status}`, async () => {
        await app.start();
        app.list.add({ n: 1 });
        await app.fail(status);
        await wait(60_000);
        expect([app.calls.length, app.server.statusOf('t1'), app.refusals]).toEqual([
          1,
          'stalled',
          [],
        ]);
      });
    }

    it('retries it with clientIds, and then sends what the first may have lacked', async () => {
      await app.start({ clientIds: true });
      app.list.add({ n: 1 });
      await app.fail(0);
      await app.edit('t1', { n: 2 });
      await wait(1250);
      await app.answer({ id: 't1', n: 1 });
      expect([app.rows[2].n, await app.open()]).toEqual([2, [['update', 't1', { n: 2 }]]]);
    });

    it('with clientIds, learns from a load that it did, or deletes what the user removed', async () => {
      await app.start({ clientIds: true });
      app.list.addMany([{ n: 1 }, { n: 2 }]);
      await app.fail(0);
      await app.fail(0);
      app.list.removeById('t2');
      await app.reload().answer([{ id: 't1', n: 7 }]);
      await wait(1250);
      expect([app.rows, await app.open()]).toEqual([[{ id: 't1', n: 7 }], [['remove', 't2']]]);
    });

    it('takes no late push of a deleted row for proof that its undo has created it', async () => {
      await app.start({ clientIds: true });
      app.list.removeById(1);
      await app.answer();
      app.store.rollback();
      await app.fail(0);
      receive(app.list, { upsert: [{ id: 1, n: 7 }] });
      await wait(1250);
      expect(await app.open()).toEqual([['create', { id: 1, n: 0 }]]);
    });

    it('completes the removal of a row whose create was in doubt too', async () => {
      await app.start({ clientIds: true });
      app.list.add({ n: 1 });
      await app.fail(0);
      app.list.removeById('t1');
      await wait(1250);
      await app.fail(0);
      app.store.rollback();
      receive(app.list, { upsert: [{ id: 't1', n: 1 }] });
      await wait(2500);
      expect(await app.open()).toEqual([['remove', 't1']]);
    });

    it('sends it once more, and no more, whatever is pushed meanwhile', async () => {
      await app.start();
      await app.edit(1, { n: 1 });
      await app.fail(0);
      receive(app.list, { upsert: [{ id: 1, n: 1 }] });
      await wait(1250);
      receive(app.list, { upsert: [{ id: 1, n: 7 }] });
      await app.answer();
      expect([app.rows[0].n, await app.open()]).toEqual([1, []]);
    });

    it('as has one that timed out', async () => {
      await app.start({}, { create: () => NEVER.pipe(timeout(10)) });
      app.list.add({ n: 1 });
      await settle();
      await wait(10);
      expect([app.server.statusOf('t1'), app.refusals]).toEqual(['stalled', []]);
    });

    it('stalls and reports a create that is answered with no id', async () => {
      await app.start();
      app.list.add({ n: 1 });
      await app.answer({ status: 'success' });
      await wait(60_000);
      expect([app.calls.length, app.server.statusOf('t1')]).toEqual([1, 'stalled']);
      expect(app.refusals.map(({ error }: any) => error.code)).toEqual(['NO_ID']);
    });
  });

  describe('is refused', () => {
    const undoAll = (read: () => unknown) => {
      const values: unknown[] = [];
      while (app.store.canRollback()) values.push((app.store.rollback(), read()));
      return values;
    };

    it('rolls back what it sent, keeps later edits, and reports the row', async () => {
      await app.start();
      await app.edit(1, { n: 1, m: 1 });
      await app.edit(1, { m: 2, k: 2 });
      const saved = watch(app.server.save());
      await app.fail(422);
      expect(app.rows[0]).toEqual({ id: 1, n: 0, m: 2, k: 2 });
      expect(app.refusals).toEqual([
        { action: 'update', row: { id: 1, n: 1, m: 2, k: 2 }, error: saved.value },
      ]);
      expect(await app.open()).toEqual([['update', 1, { m: 2, k: 2 }]]);
      expect(undoAll(() => app.rows[0])).toEqual([{ id: 1, n: 0 }]);
      app.store.redo();
      expect([app.rows[0], app.store.canRedo()]).toEqual([{ id: 1, n: 0, m: 2, k: 2 }, false]);
    });

    it('shows the latest received value, and keeps a later nested edit', async () => {
      await app.start();
      receive(app.list, [{ id: 1, to: { city: 'Bern', zip: 1 } }]);
      await app.edit(1, { to: { city: 'Chur', zip: 1 } });
      await app.edit(1, { to: { city: 'Chur', zip: 2 } });
      receive(app.list, [{ id: 1, to: { city: 'Genf', zip: 1 } }]);
      await app.fail(409);
      expect(app.rows[0].to).toEqual({ city: 'Genf', zip: 2 });
      expect(undoAll(() => app.rows[0].to)).toEqual([{ city: 'Genf', zip: 1 }]);
    });

    it('keeps a later edit that puts back what a push had changed', async () => {
      await app.start();
      await app.edit(1, { m: 1 });
      receive(app.list, { upsert: [{ id: 1, n: 7 }] });
      await app.edit(1, { n: 0 });
      await app.fail(422);
      expect(await app.open()).toEqual([['update', 1, { n: 0 }]]);
    });

    it('leaves the other rows of its transaction, and their step', async () => {
      await app.start();
      transaction(() => (app.list.updateById(1, { n: 1 }), app.list.updateById(2, { n: 2 })));
      await app.fail(403);
      await app.answer();
      app.store.rollback();
      app.store.redo();
      expect(app.rows.map((row) => row.n)).toEqual([0, 2]);
    });

    it('keeps the confirmed part of a coalesced step', async () => {
      await app.start();
      const type = (n: number) =>
        transaction(() => app.list.updateById(1, { n }), { coalesce: 'n' });
      type(1);
      await app.answer();
      type(2);
      type(3);
      await app.fail(422);
      expect([app.rows[0].n, undoAll(() => app.rows[0].n)]).toEqual([1, [0]]);
      app.store.redo();
      expect(app.rows[0].n).toBe(1);
    });

    it('keeps the confirmed part of a coalesced step that began on the refused value', async () => {
      await app.start();
      for (const n of [1, 2]) {
        transaction(() => app.list.updateById(1, { n }), { coalesce: 'n' });
        await settle();
      }
      app.list.updateById(1, { n: 0 });
      await app.answer();
      await app.fail(422);
      expect([app.rows[0].n, undoAll(() => app.rows[0].n)]).toEqual([1, [0]]);
    });

    it("keeps a colleague's nested value out of the confirmed part of a coalesced step", async () => {
      await app.start();
      receive(app.list, [{ id: 1, to: { city: 'Bern', zip: 1 } }]);
      for (const city of ['Chur', 'Genf']) {
        transaction(() => app.list.updateById(1, { to: { city, zip: 1 } }), { coalesce: 'city' });
        await settle();
      }
      await app.answer({ id: 1, to: { city: 'Chur', zip: 2 } });
      await app.fail(422);
      expect(undoAll(() => app.rows[0].to)).toEqual([{ city: 'Bern', zip: 2 }]);
    });

    it('drops the step of a refused undo', async () => {
      await app.start();
      await app.edit(1, { n: 1 });
      await app.answer();
      app.store.rollback();
      await app.fail(403);
      expect([app.rows[0].n, app.store.canRollback(), app.store.canRedo()]).toEqual([
        1,
        false,
        false,
      ]);
    });

    it('takes a created row out, with its steps', async () => {
      await app.start();
      app.list.addMany([{ n: 1 }, { n: 2 }]);
      const id = watch(app.server.serverId('t1'));
      await app.edit('t1', { n: 5 });
      await app.fail(400);
      await app.answer({ id: 9 });
      expect([id.value.status, app.refusals[0].row]).toEqual([400, { id: 't1', n: 5 }]);
      expect(undoAll(app.list.ids)).toEqual([[1, 2]]);
      app.store.redo();
      expect(app.list.ids()).toEqual([1, 2, 9]);
    });

    it('keeps a created row that the server has after all, and its later steps', async () => {
      await app.start({ clientIds: true });
      app.list.add({ n: 1 });
      await settle();
      await app.edit('t1', { n: 2 });
      receive(app.list, { upsert: [{ id: 't1', n: 1 }] });
      await app.fail(409);
      app.store.rollback();
      expect(app.rows[2]).toEqual({ id: 't1', n: 1 });
    });

    it('puts removed rows back in their places, and sends the edit from before', async () => {
      await app.start();
      app.list.updateById(2, { n: 2 });
      app.list.clear();
      await app.fail(403);
      await app.fail(403);
      expect([app.list.ids(), await app.open()]).toEqual([[1, 2], [['update', 2, { n: 2 }]]]);
      expect(undoAll(() => app.rows[1].n)).toEqual([0]);
    });

    it('puts a removed row back in its place after a load has moved the row before its gap', async () => {
      await app.start();
      const rowsOf = (ids: number[]) => ids.map((id) => ({ id, n: 0 }));
      receive(app.list, rowsOf([1, 2, 3, 4, 5]));
      app.list.removeById(2);
      receive(app.list, rowsOf([2, 3, 4, 5, 1]));
      app.list.removeById(3);
      await settle();
      await app.calls[1].fail(403);
      expect(app.list.ids()).toEqual([3, 4, 5, 1]);
    });

    it('brings back no removed row that a push has said is gone', async () => {
      await app.start();
      app.list.removeById(1);
      await app.fail(0);
      receive(app.list, { remove: [1] });
      await wait(1250);
      await app.fail(403);
      expect([app.list.ids(), app.refusals]).toEqual([[2], []]);
    });

    it('does not put a removed row back on another page', async () => {
      await app.start();
      app.list.removeById(1);
      await settle();
      await app.reload().answer([{ id: 3 }]);
      await app.fail(403);
      expect([app.list.ids(), app.refusals.length]).toEqual([[3], 1]);
    });

    it('as is a response of fetch that is not ok', async () => {
      await app.start();
      await app.edit(1, { n: 1 });
      await app.answer(new Response('', { status: 500 }));
      expect([app.rows[0].n, app.refusals.length]).toEqual([0, 1]);
    });

    it('tells the ErrorHandler if there is no onRefused', async () => {
      const handleError = spyOn(TestBed.inject(ErrorHandler), 'handleError');
      const error = new Error('no status');
      await app.start({ onRefused: undefined }, { update: () => Promise.reject(error) });
      await app.edit(1, { n: 1 });
      await settle();
      expect([handleError.calls.allArgs(), app.rows[0].n]).toEqual([[[error]], 0]);
    });
  });
});
