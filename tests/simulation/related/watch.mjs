import { Violation } from '../violation.mjs';
import { TABLES } from './client.mjs';
import { Excused } from './excuses.mjs';
import { describeRequest, isLoad } from './network.mjs';

const MOST_REQUESTS = 500;

/** Checks each request, and remembers what the client has seen and has been told. */
export class Watch {
  /** The names of the rows with a create that may have arrived, which only `retry` sends again. */
  mayBeCreated = new Set();
  /** The lines that the client had not loaded when their order was removed. */
  unloaded = new Set();
  /** By name: the row as its list last had it, its `table`, and the check at which it `left`. */
  seen = new Map();
  /** The tags of the rows whose deletion the client has been told of. */
  #knownDeleted = new Set();
  /** By name: a request for the row that has arrived, and whose response was lost. */
  #lost = new Map();
  /** The names of the rows that have had a request in doubt. */
  #doubted = new Set();
  /** The tags of the lines that the server has deleted with their order. */
  #cascaded = new Set();
  #excuses = new Map();
  #removals = [];
  #failure;
  #requests = 0;
  #checks = 0;

  constructor(world) {
    this.world = world;
  }

  /** Ends the sequence: as excused if an excuse applies to one of these rows or a parent of theirs. */
  fail(check, detail, names = []) {
    throw this.#verdict(check, detail, names);
  }

  sent(request) {
    const { server, pageWatch } = this.world;
    const { table, action, id, body, params } = request;
    if (++this.#requests > MOST_REQUESTS) {
      this.#failure ??= new Violation('the requests come to an end', describeRequest(request));
    }
    pageWatch.sent(request);
    if (action === 'remove') this.#removals.push(request);

    // The retry of a removal is for its own row, even if a later row has had the id since.
    const isRetriedRemoval =
      action === 'remove' && this.#lost.get(server.nameOf(request))?.action === 'remove';
    request.isRetriedRemoval = isRetriedRemoval;
    const meant = isRetriedRemoval ? request : server.lastWithId(table, id);
    if (table === 'lines' && this.#knownDeleted.has(meant?.tag)) {
      this.#report('no request is for a line that is known to be deleted', request);
    }

    const fields = body ?? params ?? {};
    const namesOrder = table === 'orders' ? id !== undefined : 'orderId' in fields;
    if (!namesOrder) return;
    const orderId = table === 'orders' ? Number(id) : fields.orderId;
    const order = server.lastWithId('orders', orderId);
    if (!order && action === 'get' && this.#isForgottenRoute(id)) {
      this.#failure ??= new Excused('forgottenId');
    }
    if (!order) return this.#report('no request names a temporary parent', request);
    // A route may ask for any id.
    if (this.#knownDeleted.has(order.tag) && action !== 'get') {
      this.#report('no request names a dead parent', request, order);
    }
  }

  arriving(request) {
    const { server, model } = this.world;
    const { table, id, body } = request;
    if (isLoad(request)) return;
    const name = server.nameOf(request);
    const target = server[table].get(id);
    if (target && server.nameOf(target) !== name) {
      if (request.isRetriedRemoval || this.#lost.get(name)?.action === 'remove') {
        this.#excuse('reusedId', name);
      }
      this.#report('a request reaches the row that it means', request, target);
    }
    if (this.world.setup.cascade && table === 'orders' && request.action === 'remove') {
      for (const { tag } of server.linesOf(id)) this.#cascaded.add(tag);
    }
    if (body && 'orderId' in body) {
      const order = server.orders.get(body.orderId);
      if (!order) this.#report('no request names a dead parent', request);
      else if (!model.parentsOf(name).includes(server.nameOf(order))) {
        this.#report('no row ends under another parent', request, order);
      }
    }
  }

  responded(request, response) {
    const { server, model, pageWatch } = this.world;
    const { table, action } = request;
    const { status, body } = response;
    const name = server.nameOf(request);
    if (isLoad(request)) {
      if (body) this.#noteReusedIds(table, body.rows ?? [body]);
      if (body) this.#noteArrivals(table, body.rows ?? [body]);
      return pageWatch.responded(request, response);
    }
    if (action === 'run') return;
    if (status === 504) return this.#noteDoubt(request);
    if (status === 403 || status === 409) {
      model.isExact = false;
      if (this.#lost.has(name)) this.#excuse('refusedRetry', name);
    }
    if (action === 'remove' && (!status || status === 404)) {
      const deleted = response.deleted ?? this.#lost.get(name)?.response.deleted ?? [];
      for (const { tag } of deleted) this.#knownDeleted.add(tag);
      this.#lost.delete(name);
    }
    if (!status) this.#lost.delete(name);
    if (action !== 'create') return;
    this.mayBeCreated.delete(name);
    const isFormerRow = ({ id, tag }) => id === body?.id && tag !== body.tag;
    if (request.arrivals?.some(isFormerRow)) this.#excuse('mistakenCopy', name);
    // A row with a removal of its own needs no excuse: the new row's id proves that it has arrived.
    if (body) this.#noteReusedIds(table, [body], ({ tag }) => this.#cascaded.has(tag));
  }

  refused({ action, row, error, kept }) {
    const { server, model } = this.world;
    const text = `${action} ${row.tag} ${error.code ?? error.status}${kept ? ', kept' : ''}`;
    this.world.log(() => `    onRefused ${text}`);
    if (!model.isExact) return;
    const name = server.nameOf(row);
    this.#failure ??= this.#verdict('nothing is refused without a cause', text, [name]);
  }

  /** Undo or redo is about to make these changes. */
  replaying(changes) {
    for (const [name, { parent }] of changes) {
      if (parent && this.#hasTwinOf(name, parent)) this.#excuse('twinParents', name);
    }
  }

  discarding(row) {
    const { server, model, network } = this.world;
    const name = server.nameOf(row);
    model.isExact = false;
    if (this.#lost.get(name)?.action === 'remove') this.#excuse('discardedDoubt', name);
    for (const request of network.requests) {
      if (server.nameOf(request) === name) request.isDiscarded = true;
    }
  }

  /** Each row that the list has had, as it last was. */
  lastSeenOf(table) {
    return [...this.seen.values()].filter((one) => one.table === table).map(({ row }) => row);
  }

  /** Throws what went wrong inside a call from the library, which must not be the one to catch it. */
  check() {
    if (this.#failure) throw this.#failure;
    this.#look();
    for (const request of this.#removals.splice(0)) {
      if (request.table === 'lines') this.#checkCascade(request);
      else this.#checkLinesWentFirst(request);
    }
    if (this.#failure) throw this.#failure;
  }

  #look() {
    const { world } = this;
    const { server, model } = world;
    const now = ++this.#checks;
    for (const table of TABLES) {
      for (const row of world.rowsOf(table))
        this.seen.set(server.nameOf(row), { table, row, at: now });
    }
    for (const [name, { parent }] of model.rows) {
      if (!parent || this.seen.has(name)) continue;
      const isLeaving = ({ action, table, tag }) =>
        action === 'remove' && table === 'orders' && server.nameOf({ tag }) === parent;
      const isDoomed =
        !model.has(parent) || this.#doubted.has(parent) || world.network.requests.some(isLeaving);
      if (isDoomed) this.unloaded.add(name);
    }
  }

  /** A line that left the list together with the order that the server has it under is spared a request. */
  #checkCascade(request) {
    const { server, setup } = this.world;
    const line = server.lines.get(request.id);
    if (!setup.cascade || !line || this.#doubted.has(server.nameOf(line))) return;
    const order = server.orders.get(line.orderId);
    const [lastLine, lastOrder] = [line, order].map((row) => this.seen.get(server.nameOf(row)));
    const leftTogether = lastOrder && lastLine?.at === lastOrder.at && lastOrder.at < this.#checks;
    if (leftTogether && lastLine.row.orderId === lastOrder.row.id) {
      this.#report("with cascade only the parent's removal is sent", request, order);
    }
  }

  /** When an order's removal leaves, the server has the moves away from it, and the removals it needs. */
  #checkLinesWentFirst(request) {
    const { server, model, setup } = this.world;
    const name = server.nameOf(request);
    if (!model.isExact || model.has(name) || this.#doubted.has(name)) return;
    for (const line of server.linesOf(request.id)) {
      const lineName = server.nameOf(line);
      if (model.has(lineName) ? model.rows.get(lineName).parent !== name : !setup.cascade) {
        this.#report("a parent's removal waits for its rows", request, line);
      }
    }
  }

  #noteDoubt(request) {
    const { server, model } = this.world;
    const name = server.nameOf(request);
    const hasActed = request.response && !request.response.status;
    this.#doubted.add(name);
    if (request.action === 'create') {
      model.isExact = false;
      this.mayBeCreated.add(name);
      if (!hasActed) return;
      const { body } = request.response;
      server.disown(body);
      model.put(body.tag, { parent: server.nameOf(server.orders.get(body.orderId)) });
      for (const parent of model.parentsOf(name)) model.put(body.tag, { parent });
    } else if (hasActed) this.#lost.set(name, request);
    if (request.isDiscarded && request.action === 'remove' && this.#lost.has(name)) {
      this.#excuse('discardedDoubt', name);
    }
  }

  /** Each create in flight gets the loaded rows that are new to the list, as its `arrivals`. */
  #noteArrivals(table, rows) {
    const { client, network } = this.world;
    const arrivals = rows.filter(({ id }) => !client[table].findById(id));
    for (const request of network.requests) {
      if (request.table === table && request.action === 'create') {
        (request.arrivals ??= []).push(...arrivals);
      }
    }
  }

  /** A response that has a new row under the id of one that the client still holds. */
  #noteReusedIds(table, rows, needsExcuse = () => true) {
    const { server } = this.world;
    for (const row of rows) {
      for (const old of server.births) {
        if (old.tag === row.tag) break;
        if (old.table !== table || old.id !== row.id || this.#knownDeleted.has(old.tag)) continue;
        if (!needsExcuse(old)) continue;
        this.#excuse('reusedId', server.nameOf(old));
        this.#excuse('reusedId', server.nameOf(row));
      }
    }
  }

  /** Whether the order has left the list before its page could look for it. */
  #isForgottenRoute(id) {
    const { client, renderedRoute } = this.world;
    const isSame = (other) => `${other}` === `${id}`;
    return !isSame(renderedRoute) && !client.orders.ids().some(isSame);
  }

  /** Whether the line has been under another order that has had an id of `parent`'s. */
  #hasTwinOf(name, parent) {
    const { server, model } = this.world;
    const idsOf = (order) =>
      server.births.filter((row) => server.nameOf(row) === order).map(({ id }) => id);
    const others = model.parentsOf(name).filter((other) => other !== parent);
    return others.flatMap(idsOf).some((id) => idsOf(parent).includes(id));
  }

  #excuse(excuse, name) {
    this.#excuses.set(name, excuse);
  }

  #report(check, request, other) {
    const { server } = this.world;
    const names = [server.nameOf(request), server.nameOf(other)];
    this.#failure ??= this.#verdict(check, describeRequest(request), names);
  }

  #verdict(check, detail, names) {
    const { model } = this.world;
    const excused = names
      .flatMap((name) => [name, ...model.parentsOf(name)])
      .find((name) => this.#excuses.has(name));
    return excused ? new Excused(this.#excuses.get(excused)) : new Violation(check, detail);
  }
}
