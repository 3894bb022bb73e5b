import { endTask } from '../environment.mjs';
import { checkReports } from '../oracle/reports.mjs';
import { checkRunsHaveEnded } from '../oracle/runs.mjs';
import { checkScreen } from '../oracle/screen.mjs';
import { checkStatuses, noteStalls } from '../oracle/statuses.mjs';
import { checkNotLate } from '../oracle/timing.mjs';
import { APPLICATION_MOVES } from './application-moves.mjs';
import { Client } from './client.mjs';
import { NETWORK_MOVES } from './network-moves.mjs';
import { Network } from './network.mjs';
import { PlainList } from './plain-list.mjs';
import { Server } from './server.mjs';
import { editUnwatched, USER_MOVES } from './user-moves.mjs';

const CLIENT_MOVES = { ...USER_MOVES, ...APPLICATION_MOVES };

/** One or two clients, a server, and a network between them that delays, reorders and loses. */
export class World {
  /** The names of the excuses that this sequence has needed. */
  excuses = new Set();
  clients = [];
  #failure;
  #trace;
  #tracedScreens = new Map();

  constructor(keel, setup, trace) {
    Object.assign(this, { keel, setup });
    this.server = new Server(setup);
    this.network = new Network(this);
    this.#trace = trace;
  }

  async start() {
    const { network, setup } = this;
    for (const name of ['x', 'y'].slice(0, setup.clients)) {
      const client = new Client(name, this);
      client.askForLoad(() => this.clients.push(client));
    }
    for (const request of network.requests) network.respond(request, network.arrive(request));
    const [first] = this.clients;
    if (setup.clients === 1 && !setup.pushes) {
      first.plainList = new PlainList(first, this.server.load({}).body);
    }
    this.#trace?.splice(0);
    await this.endTask();
  }

  /** Makes the move. Gives whether the task ends with it. */
  perform(move) {
    const { kind, who, isRushed } = move;
    const client = this.clients[who % this.clients.length];
    if (kind in NETWORK_MOVES) {
      const didNothing = NETWORK_MOVES[kind](client, move) === false;
      if (didNothing) return false;
    } else if (!client.oracle.isStopped) {
      this.log(() => `${client.name}: ${kind}${isRushed ? ', and in the same task' : ''}`);
      CLIENT_MOVES[kind](client, move);
    } else if (kind === 'edit') {
      this.log(() => `${client.name}: edit after stop`);
      editUnwatched(client, move);
    }
    // The oracle learns from a run's promise that the run was held back, so it has to wait for that.
    if (!isRushed || this.clients.some(({ oracle }) => oracle.openRuns.size)) return true;
    this.check();
    return false;
  }

  async endTask() {
    await endTask();
    this.check();
    for (const client of this.clients) {
      const { oracle, sync } = client;
      checkRunsHaveEnded(oracle);
      if (oracle.isStopped) continue;
      checkStatuses(client);
      checkNotLate(oracle, this.network.writesOf(client));
      oracle.loads.check(sync);
    }
  }

  check() {
    if (this.#trace) this.#traceScreens();
    if (this.#failure) throw this.#failure;
    for (const client of this.clients) {
      checkReports(client.oracle);
      if (client.oracle.isStopped) continue;
      checkScreen(client, this.server);
      noteStalls(client);
    }
  }

  /** Runs a check that the library has called into, and which it must not catch the failure of. */
  fromLibrary(check) {
    try {
      check();
    } catch (error) {
      this.#failure ??= error;
    }
  }

  noteExcuse(name) {
    if (!this.excuses.has(name)) this.log(() => `    excuse: ${name}`);
    this.excuses.add(name);
  }

  /** Takes a function, so that a sequence without a trace builds no text. */
  log(line) {
    this.#trace?.push(line());
  }

  destroy() {
    this.#trace = undefined;
    for (const client of this.clients) client.destroy();
  }

  #traceScreens() {
    for (const client of this.clients) {
      const screen = client.describeScreen();
      if (this.#tracedScreens.get(client) === screen) continue;
      this.#tracedScreens.set(client, screen);
      this.log(() => `      ${client.name} shows ${screen}`);
    }
  }
}
