import { createEnvironmentInjector, runInInjectionContext, signal } from '@angular/core';
import {
  Query,
  queryOf,
  QueryOptions,
  QueryParams,
  receive,
  sumOf,
  transaction,
  viewOf,
} from 'ngx-keel';
import { boom, codeOf, heard, runsOf } from '../change/testing/observe';
import { settle, Synced, wait, watch } from '../server/testing/synced';

describe('queryOf', () => {
  const app = new Synced();
  const params = signal<QueryParams | undefined>(undefined);
  const rows = (...ids: number[]) => ids.map((id) => ({ id, n: id }));
  const latest = () => app.loads.at(-1)!;
  const sentParams = () => app.loads.map(({ args }) => args[0]);
  const open = (options?: QueryOptions<any>, read = () => params()) =>
    runInInjectionContext(app.injector, () => queryOf(app.list, read, options));
  let query: Query<any, any>;

  /** Starts with rows 1 and 2 of 5, and a next page. */
  async function start(options?: QueryOptions<any>, syncOptions = {}) {
    app.connect({ load: false, ...syncOptions });
    params.set({ page: 1 });
    query = open(options);
    await settle();
    await latest().answer({ rows: rows(1, 2), total: 5, next: { page: 2 } });
  }

  async function turnTo(page: number, answer?: unknown) {
    params.set({ page });
    await settle();
    if (answer) await latest().answer(answer);
  }

  async function reload(answer: unknown) {
    void query.reload();
    await latest().answer(answer);
  }

  it("shows the server's rows in its order, and fills the list", async () => {
    await start();
    await turnTo(2, rows(4, 3));
    expect([query.ids(), query.slice(1), query.length(), app.list.ids()]).toEqual([
      [4, 3],
      rows(3),
      2,
      [1, 2, 4, 3],
    ]);
    expect([query.total(), query.hasMore(), sentParams()]).toEqual([
      undefined,
      false,
      [{ page: 1 }, { page: 2 }],
    ]);
  });

  it('loses no undo step when the page turns', async () => {
    await start();
    await app.edit(1, { n: 9 });
    await app.answer();
    await turnTo(2, rows(3));
    app.store.rollback();
    expect([query.ids(), await app.open()]).toEqual([[3], [['update', 1, { n: 1 }]]]);
  });

  it('is a view, and wakes nobody for a row of another page', async () => {
    await start();
    await turnTo(2, rows(4, 3));
    const [sorted, sum] = [viewOf(query, { sortBy: (row) => row.n }), sumOf(query, (row) => row.n)];
    const runs = runsOf(() => query.value().length);
    await app.edit(1, { n: 100 });
    expect([sorted.ids(), sum(), runs]).toEqual([[3, 4], 7, [2]]);
    expect(() =>
      transaction(() => (app.list.removeById(3), expect(query.ids()).toEqual([4]), boom())),
    ).toThrow();
    await app.edit(3, { n: 5 });
    expect([sorted.ids(), sum(), viewOf(query, { where: (row) => row.n > 0 }).ids()]).toEqual([
      [4, 3],
      9,
      [4, 3],
    ]);
  });

  it('compares params by value, and loads nothing for undefined', async () => {
    await start();
    params.set({ page: 1, q: undefined });
    await settle();
    params.set(undefined);
    await settle();
    await query.reload();
    expect([app.loads.length, query.ids(), query.loaded(), query.total()]).toEqual([
      1,
      [],
      false,
      undefined,
    ]);
  });

  it('keeps the old rows while new params load, and is empty if that fails', async () => {
    await start();
    await turnTo(2);
    expect([query.ids(), query.loading.isActive, query.loaded()]).toEqual([[1, 2], true, false]);
    await turnTo(3);
    expect(app.loads[1].answer$.observed).toBeFalse();
    await latest().fail(500);
    expect([query.ids(), (query.loadError() as any).status, query.loading.isActive]).toEqual([
      [],
      500,
      false,
    ]);
  });

  it('shows no restored row of the old params if the new ones fail', async () => {
    await start();
    app.list.removeById(1);
    app.store.rollback();
    await turnTo(2);
    await latest().fail(500);
    expect(query.ids()).toEqual([]);
  });

  it('keeps the rows if a reload or loadMore fails', async () => {
    await start();
    for (const call of [query.reload, query.loadMore]) {
      const ended = watch(call());
      await latest().fail(500);
      expect([query.ids(), query.loaded(), ended.state]).toEqual([[1, 2], true, 'resolved']);
    }
    await reload({ data: [] });
    expect([query.ids(), (query.loadError() as any).code]).toEqual([[1, 2], 'NOT_AN_ARRAY']);
  });

  it('merges by field, underneath unsaved changes and newer news', async () => {
    await start({}, { delay: 100 });
    receive(app.list, { upsert: [{ id: 1, detail: 'x' }] });
    void query.reload();
    await app.edit(1, { n: 9 });
    receive(app.list, { upsert: [{ id: 2, n: 7 }], remove: [3] });
    await latest().answer({ rows: rows(1, 2, 3).map((row) => ({ ...row, m: 1 })), total: 3 });
    expect([query.value(), query.total()]).toEqual([
      [
        { id: 1, n: 9, m: 1, detail: 'x' },
        { id: 2, n: 7, m: 1 },
      ],
      2,
    ]);
  });

  for (const order of [
    [0, 1],
    [1, 0],
  ]) {
    it(`lets the load that left later win, if they are answered as ${order}`, async () => {
      await start();
      open({}, () => ({ other: true }));
      void query.reload();
      await settle();
      for (const i of order) await app.loads[1 + i].answer([{ id: 1, n: 10 + i }]);
      expect(app.list.findById(1).n).toBe(11);
    });
  }

  it('shows an added row last, until a load that began after its save', async () => {
    await start();
    app.list.insert(0, { n: 0 });
    expect([query.ids(), query.total()]).toEqual([[1, 2, 't1'], 6]);
    void query.reload();
    await app.answer({ id: 9 });
    await latest().answer({ rows: rows(1, 2), total: 5 });
    expect([query.ids(), query.total()]).toEqual([[1, 2, 9], 6]);
    await reload({ rows: rows(1, 2), total: 6 });
    expect([query.ids(), query.total()]).toEqual([[1, 2], 6]);
    app.store.rollback();
    app.store.redo();
    expect(query.ids()).toEqual([1, 2, 9]);
  });

  it('shows an unsaved new row in a query that opens later, and no pushed or local row', async () => {
    await start({}, { keep: true });
    app.list.add({ n: 0 });
    await app.fail(422);
    receive(app.list, { upsert: rows(7) });
    transaction(() => app.list.add({ id: 'local' }), { history: false });
    const later = open();
    await settle();
    await latest().answer(rows(1));
    expect([query.ids(), later.ids()]).toEqual([
      [1, 2, 't1'],
      [1, 't1'],
    ]);
  });

  it('follows edits out of and into where, and leaves a kept edit with its page', async () => {
    await start({ where: (row) => row.n < 5 }, { keep: true });
    receive(app.list, { upsert: rows(3, 7) });
    await app.edit(1, { n: 8 });
    await app.edit(7, { n: 0 });
    await app.edit(3, { n: 4 });
    expect([query.ids(), query.total()]).toEqual([[2, 7], 5]);
    await app.edit(2, { n: 0 });
    while (app.next) await app.fail(422);
    await turnTo(2, rows(4));
    expect([query.ids(), app.server.stalled()]).toEqual([
      [4, 7],
      [1, 7, 3, 2],
    ]);
  });

  it('takes a restored row back if it had it, or has a where', async () => {
    await start();
    const [other, filtered] = [
      open({}, () => ({ page: 2 })),
      open({ where: () => true }, () => ({})),
    ];
    await settle();
    for (const load of app.loads.slice(1)) await load.answer(rows(3));
    app.list.removeById(1);
    expect([query.ids(), query.total()]).toEqual([[2], 4]);
    await app.answer();
    await reload({ rows: rows(2), total: 4 });
    app.store.rollback();
    await app.answer({ id: 9 });
    expect([query.ids(), query.total(), other.ids(), filtered.ids()]).toEqual([
      [2, 9],
      5,
      [3],
      [3, 9],
    ]);
  });

  it('puts a row whose removal is refused back in its place', async () => {
    await start();
    app.list.removeById(1);
    await settle();
    await reload(rows(1, 2));
    await app.fail(403);
    expect(query.ids()).toEqual([1, 2]);
  });

  describe('loadMore', () => {
    it('appends the next page, shows no row twice, and joins a second call', async () => {
      await start();
      const calls = [watch(query.loadMore()), watch(query.loadMore())];
      await latest().answer({ rows: rows(2, 3), total: 6 });
      await query.loadMore();
      expect([query.ids(), query.total(), query.hasMore(), sentParams()]).toEqual([
        [1, 2, 3],
        6,
        false,
        [{ page: 1 }, { page: 2 }],
      ]);
      expect(calls.map(({ state }) => state)).toEqual(['resolved', 'resolved']);
    });

    it('keeps a new row, and counts it once', async () => {
      await start();
      app.list.add({});
      await app.answer({ id: 9 });
      void query.loadMore();
      await latest().answer({ rows: rows(3), total: 6 });
      expect([query.ids(), query.total()]).toEqual([[1, 2, 3, 9], 6]);
    });

    it('keeps a new row also when it fetches all pages again', async () => {
      await start();
      app.list.removeById(1);
      app.list.add({});
      await app.answer();
      await app.answer({ id: 9 });
      void query.loadMore();
      await latest().answer({ rows: rows(2, 3), total: 5 });
      expect([query.ids(), query.total()]).toEqual([[2, 3, 9], 5]);
    });

    it('asks the option next if the server names no page, until the total or an empty page', async () => {
      await start({ next: (all) => ({ after: all.at(-1).id }) });
      for (const answer of [rows(1, 2), { rows: rows(3), total: 4 }, []]) {
        void (app.loads.length === 1 ? query.reload() : query.loadMore());
        await latest().answer(answer);
      }
      expect([sentParams().slice(2), query.hasMore()]).toEqual([
        [
          { page: 1, after: 2 },
          { page: 1, after: 3 },
        ],
        false,
      ]);
    });

    for (const when of ['before', 'during']) {
      it(`fetches all pages again if a listed row has left ${when} it`, async () => {
        await start();
        if (when === 'during') void query.loadMore();
        receive(app.list, { remove: [1] });
        if (when === 'during') await latest().answer(rows(4, 5));
        const more = watch(query.loadMore());
        await latest().answer({ rows: rows(2, 3), next: { page: 2 } });
        expect([query.ids(), more.state]).toEqual([[2], 'pending']);
        await latest().answer(rows(4, 5));
        expect([query.ids(), more.state, query.loading.isActive]).toEqual([
          [2, 3, 4, 5],
          'resolved',
          false,
        ]);
      });
    }

    for (const isConfirmed of [true, false]) {
      it(`starts again if a removal ${isConfirmed ? 'is confirmed' : 'may arrive'} between two pages`, async () => {
        await start();
        app.list.removeById(1);
        await settle();
        void query.loadMore();
        await latest().answer({ rows: rows(1, 2), next: { page: 2 } });
        if (isConfirmed) await app.answer();
        await latest().answer(rows(4, 5));
        await latest().answer({ rows: rows(2, 3), next: { page: 2 } });
        await latest().answer(rows(4, 5));
        expect([query.ids(), query.loading.isActive]).toEqual([[2, 3, 4, 5], false]);
      });
    }

    it('fetches all pages again if the removal of a restored row is in flight', async () => {
      await start();
      app.list.removeById(1);
      await settle();
      app.store.rollback();
      void query.loadMore();
      expect(latest().args).toEqual([{ page: 1 }]);
    });

    it('waits for a reload in flight, and not beyond a change of params', async () => {
      await start();
      void query.reload();
      void query.loadMore();
      await latest().answer({ rows: rows(1), next: { page: 7 } });
      expect(latest().args).toEqual([{ page: 7 }]);
      await latest().answer({ rows: rows(2), next: { page: 8 } });
      void query.reload();
      const more = watch(query.loadMore());
      await turnTo(3, { rows: rows(5), next: { page: 4 } });
      expect([more.state, latest().args]).toEqual(['resolved', [{ page: 3 }]]);
    });

    it('ends with a change of params, even if the params change back', async () => {
      await start();
      void query.loadMore();
      await turnTo(3);
      await turnTo(1, { rows: rows(1, 2), next: { page: 2 } });
      expect([sentParams().at(-1), query.loading.isActive]).toEqual([{ page: 1 }, false]);
    });

    it('is continued by a reload, which swaps all pages in at once', async () => {
      await start();
      const ids = runsOf(query.ids);
      void query.loadMore();
      void query.reload();
      await latest().answer({ rows: rows(2, 1), next: { page: 2 } });
      await latest().answer({ rows: rows(3), next: { page: 3 } });
      expect(ids).toEqual([
        [1, 2],
        [2, 1, 3],
      ]);
    });
  });

  it("reloads with its list, and counts as the list's loading", async () => {
    await start();
    open({}, () => ({ other: true }));
    await settle();
    const reloaded = watch(app.server.reload());
    await app.loads[2].answer(rows(2));
    expect([reloaded.state, app.server.loading.isActive, app.server.loaded()]).toEqual([
      'pending',
      true,
      true,
    ]);
    await app.loads[3].answer([]);
    await settle();
    expect([reloaded.state, app.server.loading.isActive, query.ids()]).toEqual([
      'resolved',
      false,
      [2],
    ]);
  });

  it('refreshes every page that shows, in the background', async () => {
    await start({}, { refresh: 1000 });
    void query.loadMore();
    await latest().answer(rows(3));
    const loading = [heard(query.loading), heard(app.server.loading)];
    await wait(1000);
    await latest().answer({ rows: rows(1), next: { page: 2 } });
    await latest().answer(rows(2, 3, 4));
    expect([query.ids(), loading]).toEqual([
      [1, 2, 3, 4],
      [[false], [false]],
    ]);
  });

  it('is emptied by flush(), and ignores the load in flight', async () => {
    await start();
    void query.reload();
    app.store.flush();
    await latest().answer(rows(1));
    expect([query.ids(), query.loaded(), query.total(), app.rows]).toEqual([
      [],
      false,
      undefined,
      [],
    ]);
  });

  it('ends with its injection context, and with the sync', async () => {
    await start({}, { refresh: 1000 });
    const injector = createEnvironmentInjector([], app.injector);
    const brief = runInInjectionContext(injector, () => queryOf(app.list, () => ({})));
    await settle();
    injector.destroy();
    app.server.stop();
    await turnTo(2);
    await Promise.all([brief.reload(), query.reload(), query.loadMore()]);
    await wait(60_000);
    expect([app.loads.length, app.loads[1].answer$.observed]).toEqual([2, false]);
  });

  it('throws for a list that loads itself, or a backend without query', async () => {
    await app.start();
    expect(codeOf(open)).toBe('NOT_QUERYABLE');
    app.server.stop();
    app.connect({ load: false }, { query: undefined });
    expect(codeOf(open)).toBe('NOT_QUERYABLE');
  });
});
