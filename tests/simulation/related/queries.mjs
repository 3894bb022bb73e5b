// What the queries may show.
import { Excused } from './excuses.mjs';

const keyOf = ({ color, page }) => `${color} ${page}`;

/** Remembers which orders have a reason to be in the table, under which params. */
export class PageWatch {
  /** The tags in the latest page that arrived. */
  lastListed = [];
  /** By params, the tags that the server has listed for them. */
  #listed = new Map();
  /** The names of the orders that the user added, or may have brought into `where`. */
  #own = new Map();
  #added = new Set();
  #lastKey;
  /** The entries of `#own` that end with the load in flight, if all of its pages arrive. */
  #ending = [];

  constructor(world) {
    this.world = world;
  }

  written(changes) {
    for (const [name, { table }] of changes) {
      if (table === 'orders') this.#added.add(name);
      if (this.#added.has(name) || this.world.setup.where) this.#own.set(name, {});
    }
  }

  sent(request) {
    const { client, server } = this.world;
    if (request.table !== 'orders' || request.action !== 'query') return;
    request.key = keyOf(client.params());
    if (request.key === this.#lastKey) return;
    this.#lastKey = request.key;
    this.#ending = [];
    // "They stay until a load that began after their save."
    const saved = client.syncs.orders.unsaved() ? [] : client.orders.value();
    request.ends = saved.map((row) => [server.nameOf(row), this.#own.get(server.nameOf(row))]);
  }

  responded({ key, ends = [] }, { body }) {
    if (!key) return;
    this.#ending = body ? [...this.#ending, ...ends] : [];
    if (!body) return;
    this.lastListed = body.rows.map(({ tag }) => tag);
    this.#listed.set(key, [...(this.#listed.get(key) ?? []), ...body.rows]);
  }

  loadEnded() {
    for (const [name, write] of this.#ending.splice(0)) {
      if (this.#own.get(name) === write) this.#own.delete(name);
    }
  }

  mayShow(row) {
    const { client, server, setup } = this.world;
    const params = client.params();
    if (setup.where && row.color !== (params.color ?? row.color)) return false;
    const name = server.nameOf(row);
    const listed = this.#listed.get(keyOf(params)) ?? [];
    return this.#own.has(name) || listed.some((one) => server.nameOf(one) === name);
  }
}

function excuseHeldId({ client, server, setup }) {
  const owner = setup.linesByRoute && server.lastWithId('orders', client.route());
  if (owner && server.nameOf(owner) !== server.nameOf(client.order.value()))
    throw new Excused('heldId');
}

/** After each task. */
export function checkQueries(world) {
  const { client, server, setup, watch, pageWatch } = world;
  const { page, order, orderLines, allLines } = client;
  const failFor = (check, row) => row && watch.fail(check, row.tag, [server.nameOf(row)]);
  for (const query of [page, orderLines, allLines]) {
    const isDuplicate = (row, at, rows) => rows.findIndex(({ tag }) => tag === row.tag) < at;
    failFor('a query shows no row twice', query.value().find(isDuplicate));
  }
  const check = 'no query shows a row of other params';
  if (!page.loading.isActive) {
    pageWatch.loadEnded();
    failFor(
      check,
      page.value().find((row) => !pageWatch.mayShow(row)),
    );
  }

  const opened = order.value();
  const hasHadId = ({ table, id, tag }) =>
    table === 'orders' &&
    `${id}` === `${client.route()}` &&
    server.nameOf({ tag }) === server.nameOf(opened);
  if (opened && client.route() > 0 && !server.births.some(hasHadId)) failFor(check, opened);
  if (orderLines.loading.isActive || (setup.linesByRoute && !opened)) return;
  const stranger = orderLines.value().find(({ orderId }) => orderId !== opened?.id);
  if (stranger) excuseHeldId(world);
  failFor(check, stranger);
}

/** At rest, with all pages of an unfiltered table loaded: no gap lies before a row that the server listed. */
export function checkNoneSkipped({ client, server, model, watch, pageWatch }) {
  const { color, page } = client.params();
  if (color || page > 1 || !model.isExact || !client.page.loaded()) return;
  const shown = client.page.value().map(({ tag }) => tag);
  const saved = [...server.orders.values()];
  const end = saved.findLastIndex(({ tag }) => pageWatch.lastListed.includes(tag));
  const skipped = saved.find(({ tag }, at) => at < end && !shown.includes(tag));
  if (skipped) watch.fail('load more skips no row', skipped.tag, [server.nameOf(skipped)]);
}

/** At rest, after a reload: each query shows what the server answers, in its order. */
export function checkReloaded(world) {
  const { client, server, watch } = world;
  const compare = (name, shown, saved) => {
    const [one, other] = [shown, saved].map((rows) => rows.map(({ tag }) => tag).join(' '));
    if (one === other) return;
    if (name === 'orderLines') excuseHeldId(world);
    const names = [...shown, ...saved].map((row) => server.nameOf(row));
    watch.fail('a reloaded query shows the server', `${name} has ${one}, and not ${other}`, names);
  };
  const { page, order, orderLines, allLines } = client;
  const { color, page: first } = client.params();
  const pageAt = (page) =>
    server.query({ table: 'orders', params: color ? { color, page } : { page } }).body;
  const rows = [];
  for (let at = first; pageAt(at).rows.length; at++) rows.push(...pageAt(at).rows);
  compare('page', page.value(), rows);
  if (page.total() !== pageAt(1).total) {
    const names = server.births.map((row) => server.nameOf(row));
    watch.fail(
      "a reloaded query has the server's total",
      `${page.total()}, and not ${pageAt(1).total}`,
      names,
    );
  }
  compare('allLines', allLines.value(), [...server.lines.values()]);
  if (order.value()) compare('orderLines', orderLines.value(), server.linesOf(order.value().id));
}
