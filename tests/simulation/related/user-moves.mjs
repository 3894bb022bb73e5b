// What the user and the application may do. Each write is made twice: on the model, and on the lists.
import { TABLES } from './client.mjs';
import { COLORS } from './server.mjs';

const at = (rows, pick) => rows.at(pick % rows.length);

/** A move on a row of a list, if it has any. */
const onRow = (table, act) => (world, move) => {
  const row = at(world.rowsOf(table), move.pick);
  if (row) act(world, row, world.server.nameOf(row), move);
};

/** Makes one undo step. */
function write(world, changes, apply) {
  const label = world.model.write(changes);
  world.log(() => `  ${label}: ${JSON.stringify(changes).replaceAll('"', '')}`);
  world.pageWatch.written(changes);
  world.keel.transaction(() => apply(world.client), { label });
}

const newLine = (world, parent) => [
  world.newToken('l'),
  { table: 'lines', isThere: true, note: 'n', parent },
];

/** The newest orders are the likeliest parents, since those have the most to go wrong. */
const parentAmong = (orders, variant) => at(orders, [-1, -1, 0, -2, 1, -1][variant % 6]);

const replay = (direction) => (world) => {
  const { client, model, watch, pageWatch } = world;
  const label = client.history[`${direction}Label`]();
  if (model.isExact && label !== model.nextLabel(direction)) {
    const expected = model.nextLabel(direction);
    const names = expected ? model.replay(direction, expected).map(([name]) => name) : [];
    watch.fail('the history has each step', `${direction} offers ${label}, not ${expected}`, names);
  }
  if (!label) return;
  world.log(() => `  of ${label}`);
  const changes = model.replay(direction, label);
  watch.replaying(changes);
  pageWatch.written(changes);
  if (direction === 'undo') client.store.rollback();
  else client.store.redo();
};

/** Notes a promise, which has to end. */
function expectEnd(world, name, promise) {
  const call = { name };
  const end = () => world.openCalls.delete(call);
  world.openCalls.add(call);
  promise.then(end, end);
}

/** A move on a stalled row or else an unsaved one, which may be a removed row. */
const onUnsaved =
  (act) =>
  (world, { pick, variant }) => {
    const table = TABLES[variant % 2];
    const sync = world.client.syncs[table];
    const rows = world.watch.lastSeenOf(table).filter(({ id }) => sync.statusOf(id) !== 'saved');
    const stalled = rows.filter(({ id }) => sync.statusOf(id) === 'stalled');
    const row = at(stalled.length ? stalled : rows, pick);
    if (!row) return;
    world.log(() => `  of ${row.tag}#${row.id}`);
    act(world, table, row);
  };

export const retry = ({ client }, table, { id }) => client.syncs[table].retry(id);

export function discard({ client, watch }, table, row) {
  watch.discarding(row);
  client.syncs[table].discard(row.id);
}

export const USER_MOVES = {
  addOrder(world, { variant }) {
    const tag = world.newToken('o');
    const color = COLORS[variant % 2];
    const lines = Array.from({ length: variant % 3 }, () => newLine(world, tag));
    write(world, [[tag, { table: 'orders', isThere: true, color }], ...lines], (client) => {
      const orderId = client.orders.add({ tag, color }).id;
      for (const [tag, { note }] of lines) client.lines.add({ tag, orderId, note });
    });
  },
  editOrder: onRow('orders', (world, row, name) => {
    const color = COLORS.find((other) => other !== row.color);
    write(world, [[name, { color }]], ({ orders }) => orders.updateById(row.id, { color }));
  }),
  /** Without cascade, the application removes the lines itself: before the order, after it, or never. */
  removeOrder: onRow('orders', (world, row, name, { variant }) => {
    const { model, server, setup } = world;
    const own = setup.cascade
      ? []
      : world.rowsOf('lines').filter((line) => line.orderId === row.id);
    const lines = variant % 8 === 7 ? [] : own;
    if (lines.length < own.length) model.isExact = false;
    const changes = [row, ...lines].map((one) => [server.nameOf(one), { isThere: false }]);
    write(world, changes, (client) => {
      if (variant % 2) client.orders.removeById(row.id);
      for (const { id } of lines) client.lines.removeById(id);
      if (!(variant % 2)) client.orders.removeById(row.id);
    });
  }),
  addLine(world, { variant }) {
    const order = parentAmong(world.rowsOf('orders'), variant);
    if (!order) return;
    const change = newLine(world, world.server.nameOf(order));
    const [tag, { note }] = change;
    write(world, [change], ({ lines }) => lines.add({ tag, orderId: order.id, note }));
  },
  editLine: onRow('lines', (world, row, name) => {
    const note = world.newToken('n');
    write(world, [[name, { note }]], ({ lines }) => lines.updateById(row.id, { note }));
  }),
  moveLine: onRow('lines', (world, row, name, { variant }) => {
    const others = world.rowsOf('orders').filter(({ id }) => id !== row.orderId);
    const order = parentAmong(others, variant);
    if (!order) return;
    const change = [name, { parent: world.server.nameOf(order) }];
    write(world, [change], ({ lines }) => lines.updateById(row.id, { orderId: order.id }));
  }),
  removeLine: onRow('lines', (world, row, name) =>
    write(world, [[name, { isThere: false }]], ({ lines }) => lines.removeById(row.id)),
  ),
  undo: replay('undo'),
  redo: replay('redo'),

  discard: onUnsaved(discard),
  retry: onUnsaved(retry),
  save(world, { variant }) {
    const table = TABLES[variant % 2];
    world.log(() => `  of the ${table}`);
    expectEnd(world, 'save', world.client.syncs[table].save());
  },
  run: onRow('orders', (world, { id, tag }) => {
    const { client } = world;
    world.log(() => `  of ${tag}`);
    const request = (id) => client.ask({ table: 'orders', action: 'run', id, tag });
    expectEnd(world, 'run', client.syncs.orders.run(id, request));
  }),

  turnPage({ client }, { variant }) {
    client.params.update((params) => ({ ...params, page: 1 + (variant % 3) }));
  },
  filter({ client }, { variant }) {
    const color = COLORS[variant % 3];
    client.params.set(color ? { color, page: 1 } : { page: 1 });
  },
  loadMore: (world) => expectEnd(world, 'loadMore', world.client.page.loadMore()),
  reload(world, { variant }) {
    const sources = Object.entries({ ...world.client.queries, ...world.client.syncs });
    const [name, source] = at(sources, variant);
    world.log(() => `  of ${name}`);
    expectEnd(world, 'reload', source.reload());
  },
  /** Opens an order of the list or, as a link would, one of the server. */
  open(world, { pick, variant }) {
    const { client, server, setup } = world;
    const row = at(variant % 3 ? world.rowsOf('orders') : [...server.orders.values()], pick);
    if (!row) return;
    world.log(() => `  ${row.tag}#${row.id}`);
    client.route.set(variant % 2 && !setup.linesByRoute ? String(row.id) : row.id);
  },
};
