// Queries and relations, which the peers are not measured on.
import assert from 'node:assert/strict';
import { newRows, newValue, random, times } from './fixture.mjs';

const PAGE_SIZE = 50;
const LINE_COUNT = 5;

/** A turn to a random page, whose rows have all changed, until the query shows them. */
export async function loadPage({ library }, { size, ids }) {
  const { ObjList, queryOf, runInInjectionContext, signal, Store, sync } = library;
  const { injector } = await library.createApplication();
  const rows = newRows(size, ids);
  const list = new Store().attach('rows', new ObjList(rows, 'id'));
  const params = signal({ turn: 0 });
  let page = [];
  const query = runInInjectionContext(injector, () => {
    sync(list, { query: async () => page }, { load: false });
    return queryOf(list, params);
  });
  while (!query.loaded()) await new Promise((resolve) => setTimeout(resolve));
  const planPage = () => {
    const start = random(size - PAGE_SIZE);
    return rows.slice(start, start + PAGE_SIZE).map((row) => ({ ...row, n: newValue() }));
  };
  return {
    isAsync: true,
    plan: (count) => times(count, planPage),
    async step(next) {
      page = next;
      params.update(({ turn }) => ({ turn: turn + 1 }));
      await query.reload();
      query.value();
    },
    check() {
      assert.deepEqual(query.value(), page);
      assert.equal(list.length(), size);
    },
  };
}

/** A new parent takes five rows of a long list, and then gets its id. All is saved at the end. */
export function parentGetsId({ library }, { size, ids }) {
  const { Injector, ObjList, refer, runInInjectionContext, sync } = library;
  const lines = new ObjList(
    newRows(size, ids).map((row, i) => ({ ...row, orderId: Math.floor(i / LINE_COUNT) })),
    'id',
  );
  const lineIds = lines.ids();
  const orders = new ObjList([], 'id');
  const savedParents = new Map();
  let lastOrderId = size;
  const [, lineServer] = runInInjectionContext(Injector.create({ providers: [] }), () => [
    sync(orders, { create: async () => ({ id: ++lastOrderId }) }),
    sync(lines, { update: async (id, { orderId }) => savedParents.set(id, orderId) && null }),
  ]);
  refer(lines, 'orderId', orders);
  return {
    isAsync: true,
    plan: (count) => times(count, () => times(LINE_COUNT, () => lineIds[random(size)])),
    step(moved) {
      const orderId = orders.add({}).id;
      for (const id of moved) lines.updateById(id, { orderId });
      return lineServer.save();
    },
    check() {
      assert.ok(savedParents.size > 0);
      for (const [id, orderId] of savedParents) {
        assert.ok(orderId > size && orderId <= lastOrderId, 'a request named a temporary id');
        assert.equal(lines.findById(id).orderId, orderId);
      }
    },
  };
}
