import assert from 'node:assert/strict';
import { Client } from './client.mjs';
import { Server } from './server.mjs';

/** Two clients, a server, and a network between them that delays, reorders and loses. */
export class World {
  server = new Server();
  /** Requests on their way. One with an `answer` is on its way back. */
  network = [];
  #names = new Map([...this.server.rows].map(([id, { name }]) => [id, name]));

  constructor(application, clock, options) {
    this.clock = clock;
    this.clients = ['x', 'y'].map((label) => new Client(label, application, this.network, options));
    this.server.onChange = (news) => {
      for (const { id, name } of news.upsert ?? []) this.#names.set(id, name);
      for (const client of this.clients) client.pushes.push(news);
    };
    application.tick();
    for (const request of [...this.network]) this.#complete(request);
  }

  async perform({ kind, who, pick, leaf, isRushed }) {
    const client = this.clients[who];
    const request = this.network[pick % this.network.length];
    const events = {
      arrive: () => request && this.#arrive(request),
      answer: () => request && this.#complete(request),
      answerBriefly: () => request && this.#complete(request, true),
      refuse: () => request && this.#fail(request, 422),
      overload: () => request && this.#fail(request, 503),
      lose: () => request && this.#deliver(request, { status: 0 }),
      loseAnswer: () => request && (this.#arrive(request), this.#deliver(request, { status: 0 })),
      push: () => client.takePush((id) => this.#names.get(id)),
      dropPush: () => client.pushes.shift(),
      wait: () => this.clock.tick([10, 100, 1300, 30_000][leaf]),
      connection: () => this.#setOnline(!navigator.onLine),
      signOut: () => client.signOut(),
    };
    if (kind in events) events[kind]();
    else client.act(kind, pick, leaf);
    // Otherwise the next operation belongs to the same task.
    if (!isRushed) await this.#endTask();
  }

  /** Lets everything finish, and checks that both clients then agree with the server. */
  async finish() {
    this.#setOnline(true);
    await this.#becomeQuiet();
    for (const client of this.clients) {
      client.auditor.checkQuiet(this.server);
      for (const row of client.list.value()) client.retry(row);
    }
    await this.#becomeQuiet();
    for (const { sync } of this.clients) void sync.reload();
    await this.#becomeQuiet();
    for (const { list, sync } of this.clients) {
      assert.deepEqual(list.value(), [...this.server.rows.values()]);
      assert.deepEqual(
        [sync.unsaved(), sync.saving.isActive, sync.loading.isActive],
        [0, false, false],
      );
    }
  }

  destroy() {
    navigator.onLine = true;
    for (const { store, injector } of this.clients) {
      store.flush();
      injector.destroy();
    }
  }

  async #becomeQuiet() {
    for (let round = 0; round === 0 || this.network.length; round++) {
      assert.ok(round < 50, 'the requests never end');
      for (const request of [...this.network]) this.#complete(request);
      await this.#endTask();
      this.clock.tick(30_000);
      await this.#endTask();
    }
  }

  async #endTask() {
    await Promise.resolve();
    for (const client of this.clients) client.check();
  }

  #setOnline(isOnline) {
    navigator.onLine = isOnline;
    if (isOnline) globalThis.dispatchEvent(new Event('online'));
  }

  #arrive(request) {
    if (request.answer) return;
    const { action, args, client } = request;
    request.answer = this.server[action](...args);
    if (request.body && request.answer.body) client.auditor.stored(request, request.answer.body);
  }

  #complete(request, isBrief) {
    this.#arrive(request);
    const hasNoRow = isBrief && request.action === 'update' && request.answer.body;
    this.#deliver(request, hasNoRow ? { body: null } : request.answer);
  }

  #fail(request, status) {
    this.#deliver(request, request.answer ?? { status });
  }

  #deliver(request, answer) {
    this.network.splice(this.network.indexOf(request), 1);
    request.client.takeAnswer(request, answer);
  }
}
