import { settle, Synced, wait, watch } from '../testing/synced';

describe('sync', () => {
  const app = new Synced();

  describe('when the page is hidden', () => {
    let state: DocumentVisibilityState;
    beforeEach(() => spyOnProperty(document, 'visibilityState').and.callFake(() => state));

    function becomes(next: DocumentVisibilityState) {
      state = next;
      document.dispatchEvent(new Event('visibilitychange'));
    }

    it('sends at once what waits for its delay', async () => {
      await app.start({ delay: 500 });
      app.list.updateById(1, { n: 1 });
      app.list.add({ n: 2 });
      becomes('visible');
      expect(app.calls.length).toBe(0);
      becomes('hidden');
      expect(app.calls.map(({ action }) => action)).toEqual(['update', 'create']);
    });

    it('sends an edit behind a request in flight without its delay', async () => {
      await app.start({ delay: 500 });
      await app.edit(1, { n: 1 });
      await wait(500);
      await app.edit(1, { n: 2 });
      becomes('hidden');
      await app.answer();
      expect(await app.open()).toEqual([['update', 1, { n: 2 }]]);
    });

    it('ends no pause of a retry', async () => {
      await app.start();
      await app.edit(1, { n: 1 });
      await app.fail(503, '60');
      becomes('hidden');
      expect([await app.open(), app.server.statusOf(1)]).toEqual([[], 'stalled']);
    });
  });

  describe('with removeDelay', () => {
    beforeEach(() => app.start({ delay: 100, removeDelay: 8000 }));

    it('holds a removal back for that time, and nothing else', async () => {
      app.list.removeById(1);
      await app.edit(2, { n: 2 });
      await wait(7999);
      expect(await app.open()).toEqual([['update', 2, { n: 2 }]]);
      await wait(1);
      expect((await app.open())[1]).toEqual(['remove', 1]);
    });

    it('sends nothing for an undo in that time, and an earlier edit after its own delay', async () => {
      app.list.updateById(2, { n: 2 });
      app.list.clear();
      await wait(4000);
      app.store.rollback();
      await wait(100);
      expect(await app.open()).toEqual([['update', 2, { n: 2 }]]);
      await wait(60_000);
      expect([app.calls.length, app.list.ids()]).toEqual([1, [1, 2]]);
    });

    it('lets no pause, retry(id) or coming online shorten it', async () => {
      await app.edit(1, { n: 1 });
      await wait(100);
      app.list.removeById(1);
      await app.fail(504);
      app.server.retry(1);
      dispatchEvent(new Event('online'));
      await wait(7999);
      expect(await app.open()).toEqual([]);
      await wait(1);
      expect(await app.open()).toEqual([['remove', 1]]);
    });

    for (const [how, end] of Object.entries({
      'save()': () => watch(app.server.save()),
      'stop()': () => app.server.stop(),
      hiding: () => {
        spyOnProperty(document, 'visibilityState').and.returnValue('hidden');
        document.dispatchEvent(new Event('visibilitychange'));
      },
    })) {
      it(`ends it on ${how}`, async () => {
        app.list.removeById(1);
        end();
        expect(await app.open()).toEqual([['remove', 1]]);
      });
    }

    it('drops the removal on flush()', async () => {
      app.list.removeById(1);
      app.store.flush();
      await wait(60_000);
      expect(app.calls).toEqual([]);
    });
  });

  describe('when the first of forty adds fails', () => {
    async function failFirst(status: number, retryAfter?: string) {
      await app.start();
      app.list.addMany(Array.from({ length: 40 }, (_, n) => ({ n })));
      await app.fail(status, retryAfter);
    }

    it('with 429, holds the whole list back for the Retry-After', async () => {
      await failFirst(429, '60');
      for (const id of [3, 4, 5, 6, 7]) await app.answer({ id });
      await app.edit(1, { n: 1 });
      await wait(59_999);
      expect([app.calls.length, app.server.statusOf(1)]).toEqual([6, 'stalled']);
      await wait(1);
      for (let id = 8; app.next; id++) await app.answer({ id });
      expect([app.calls.length, app.server.unsaved(), app.refusals]).toEqual([42, 0, []]);
    });

    it('with 429, waits for the longest Retry-After', async () => {
      await failFirst(429, '60');
      await app.fail(429, '5');
      await wait(59_999);
      expect(app.calls.length).toBe(6);
    });

    it('with 429, lets retry(id) end the wait for all', async () => {
      await failFirst(429, '60');
      app.server.retry('t1');
      expect(app.server.stalled()).toEqual([]);
    });

    it('with 429, goes on at save(), until the next 429', async () => {
      await failFirst(429, '60');
      const saved = watch(app.server.save());
      await settle();
      expect(app.calls.length).toBe(7);
      while (app.next) await app.fail(429, '60');
      expect([app.calls.length, saved.value.status]).toEqual([7, 429]);
    });

    for (const [status, retryAfter] of [[503, '60'], [429], [504]] as [number, string?][]) {
      it(`with ${status} and Retry-After ${retryAfter ?? 'absent'}, sends the others`, async () => {
        await failFirst(status, retryAfter);
        expect((await app.open()).length).toBe(6);
      });
    }
  });
});
