// `sync` and `receive`, which the peers are not measured on.
import assert from 'node:assert/strict';
import { checkRows, newRows, planUpdate, times } from './fixture.mjs';
import { heap } from './memory.mjs';

/** An edit, until a backend that answers at once has confirmed it. */
export function syncedEdit({ library }, { size, ids }) {
  const { Injector, ObjList, runInInjectionContext, Store, sync } = library;
  const rows = newRows(size, ids);
  const model = rows.map(({ id, n }) => ({ id, n }));
  const stored = new Map(rows.map((row) => [row.id, row]));
  const backend = {
    async update(id, _patch, row) {
      stored.set(id, row);
      return row;
    },
  };
  const list = new Store().attach('rows', new ObjList(rows, 'id'));
  const server = runInInjectionContext(Injector.create({ providers: [] }), () =>
    sync(list, backend),
  );
  return {
    isAsync: true,
    plan: (count) => times(count, () => planUpdate(model)),
    step({ id, changes }) {
      list.updateById(id, changes);
      return server.save();
    },
    check() {
      checkRows(list.value(), model, true);
      checkRows([...stored.values()], model, true);
    },
  };
}

/** Every row is edited and refused, and then saved by `save()`, as after a new sign-in. */
export function keptRows({ library }, { size, ids }) {
  const { Injector, ObjList, runInInjectionContext, Store, sync } = library;
  const rows = newRows(size, ids);
  let list, server, isSignedIn, stalledCount;
  const update = () => (isSignedIn ? Promise.resolve(null) : Promise.reject({ status: 401 }));
  return {
    isSingle: true,
    isAsync: true,
    plan() {
      list = new Store().attach('rows', new ObjList(rows, 'id'));
      server = runInInjectionContext(Injector.create({ providers: [] }), () =>
        sync(list, { update }, { keep: true, onRefused: () => undefined }),
      );
      isSignedIn = false;
      return [undefined];
    },
    async step() {
      for (const { id } of rows) list.updateById(id, { n: 1 });
      await assert.rejects(server.save());
      stalledCount = server.stalled().length;
      isSignedIn = true;
      await server.save();
    },
    check() {
      assert.deepEqual([stalledCount, server.unsaved()], [size, 0]);
      checkRows(
        list.value(),
        rows.map(({ id }) => ({ id, n: 1 })),
        true,
      );
    },
  };
}

function nestedJson({ size, ids }) {
  const nested = (row, i) => ({
    ...row,
    address: { city: `City ${i % 100}`, zip: 10_000 + (i % 900) },
    lines: times(2, (line) => ({ product: `Product ${line}`, count: i % 7 })),
  });
  return JSON.stringify(newRows(size, ids).map(nested));
}

/** A watched list that has the rows of `text`. Its `check` fails if any of its readers was woken. */
function watchedList({ library: { ObjList, receive, Store } }, text) {
  const list = new Store().attach('rows', new ObjList([], 'id'));
  receive(list, JSON.parse(text));
  const streams = [list.obs$, list.ids$, list.findById$(list.get(0).id)];
  let heard = 0;
  for (const stream of streams) stream.subscribe(() => heard++);
  return {
    receive: (rows) => receive(list, rows),
    check: () => assert.equal(heard, streams.length, 'a reader was woken'),
  };
}

export function receiveSame(contender, job) {
  const text = nestedJson(job);
  const { receive, check } = watchedList(contender, text);
  return { isSingle: true, plan: () => [JSON.parse(text)], step: receive, check };
}

export function parse(_contender, job) {
  const text = nestedJson(job);
  let rows;
  return {
    isSingle: true,
    plan() {
      rows = undefined;
      return [text];
    },
    step: (json) => (rows = JSON.parse(json)),
    check: () => assert.equal(rows.length, job.size),
  };
}

export function receiveMemory(contender, job) {
  const text = nestedJson(job);
  const { receive, check } = watchedList(contender, text);
  // In a function of its own, so that no variable holds the parsed rows while they are weighed.
  const refetch = () => void receive(JSON.parse(text));
  return {
    sample() {
      const before = heap();
      refetch();
      return heap() - before;
    },
    check,
  };
}
