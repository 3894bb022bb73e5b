import { application, endTask } from '../environment.mjs';
import { Client, TABLES } from './client.mjs';
import { Model } from './model.mjs';
import { createOnServer, NETWORK_MOVES } from './network-moves.mjs';
import { describeRow, Network } from './network.mjs';
import { checkQueries, PageWatch } from './queries.mjs';
import { checkScreen } from './screen.mjs';
import { COLORS, Server } from './server.mjs';
import { USER_MOVES } from './user-moves.mjs';
import { Watch } from './watch.mjs';

/** One client with orders and lines, a server, and a network that delays, reorders and loses. */
export class World {
  /** The calls whose promises have not ended. */
  openCalls = new Set();
  /** The route at the latest change detection. */
  renderedRoute;
  #count = 0;
  #trace;
  #tracedScreen;

  constructor(keel, setup) {
    Object.assign(this, { keel, setup });
    this.server = new Server(setup);
    this.model = new Model(setup);
    this.network = new Network(this);
    this.watch = new Watch(this);
    this.pageWatch = new PageWatch(this);
    this.client = new Client(this);
  }

  async start(trace) {
    const orders = [0, 1, 0, 0, 1].map((at) => createOnServer(this, { color: COLORS[at] }));
    for (const at of [0, 0, 1, 4]) createOnServer(this, { orderId: orders[at].id });
    // The last order has the highest id, which is the one that a server uses again.
    this.client.route.set(orders[4].id);
    await this.endTask();
    await this.respondToAll();
    await this.respondToAll();
    this.#trace = trace;
    this.check();
  }

  /** Makes the move. Gives whether the task ends with it. */
  perform(move) {
    const { kind, isRushed } = move;
    if (kind in NETWORK_MOVES) NETWORK_MOVES[kind](this, move);
    else {
      this.log(() => `${kind}${isRushed ? ', and in the same task' : ''}`);
      USER_MOVES[kind](this, move);
    }
    this.check();
    return !isRushed;
  }

  async endTask() {
    await endTask();
    application.tick();
    this.renderedRoute = this.client.route();
    await endTask();
    this.check(true);
    checkQueries(this);
  }

  async respondToAll() {
    for (const request of [...this.network.requests]) {
      if (!this.network.requests.includes(request)) continue;
      this.network.respond(request);
      await this.endTask();
    }
  }

  check(isTaskOver = false) {
    if (this.#trace) this.#traceScreen();
    this.watch.check();
    checkScreen(this, isTaskOver);
  }

  /** A list's rows, without those that a load has brought while their create is still in flight. */
  rowsOf(table) {
    const creates = this.network.requests.filter(({ action }) => action === 'create');
    const copies = creates.map(({ response }) => response?.body?.tag);
    return this.client[table].value().filter(({ tag }) => !copies.includes(tag));
  }

  /** A name or a value that has never been used. */
  newToken(prefix) {
    return `${prefix}${++this.#count}`;
  }

  /** Takes a function, so that a sequence without a trace builds no text. */
  log(line) {
    this.#trace?.push(line());
  }

  destroy() {
    this.#trace = undefined;
    this.client.destroy();
  }

  #traceScreen() {
    const { client } = this;
    const mark = { saved: '', saving: ' saving', stalled: ' stalled' };
    const lists = TABLES.map((table) =>
      client[table]
        .value()
        .map((row) => describeRow(row) + mark[client.syncs[table].statusOf(row.id)])
        .join(', '),
    );
    const queries = ['page', 'order', 'orderLines'].map((name) => {
      const { value, loading } = client[name];
      const tags = [value() ?? []].flat().map(({ tag }) => tag);
      return `${name} [${tags.join(' ')}]${loading.isActive ? ' loading' : ''}`;
    });
    const screen = [...lists, queries.join(', ')].join(' | ');
    if (screen !== this.#tracedScreen) this.log(() => `      shows ${screen}`);
    this.#tracedScreen = screen;
  }
}
