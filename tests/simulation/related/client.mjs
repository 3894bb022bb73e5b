import { createEnvironmentInjector, runInInjectionContext, signal } from '@angular/core';
import { Observable } from 'rxjs';
import { application } from '../environment.mjs';

export const TABLES = ['orders', 'lines'];

/** One browser tab: two related lists, a table of orders, and the page of one order with its lines. */
export class Client {
  params = signal({ page: 1 });
  route = signal(undefined);
  showsAllLines = signal(false);
  syncs = {};
  #lastId = 0;

  constructor({ keel, setup, network, watch }) {
    const { cascade, keep, removeDelay, textIds, where, linesByRoute, allLines } = setup;
    this.store = new keel.Store();
    this.history = keel.historyOf(this.store);
    this.showsAllLines.set(allLines);
    this.ask = (request) =>
      new Observable((subscriber) => network.send({ ...request, subscriber }));
    this.injector = createEnvironmentInjector([], application.injector);
    const newId = () => (textIds ? `tmp${--this.#lastId}` : --this.#lastId);
    const onRefused = (refusal) => watch.refused(refusal);
    const options = { load: false, keep, removeDelay, onRefused };
    const hasColor = ({ color }) => color === (this.params().color ?? color);
    const orderId = () => (linesByRoute ? this.route() : this.order.value()?.id);

    runInInjectionContext(this.injector, () => {
      for (const table of TABLES) {
        this[table] = this.store.attach(table, new keel.ObjList([], 'id', newId));
        this.syncs[table] = keel.sync(this[table], this.#backendOf(table), options);
      }
      keel.refer(this.lines, 'orderId', this.orders, { cascade });
      this.page = keel.queryOf(this.orders, this.params, where ? { where: hasColor } : {});
      this.order = keel.queryById(this.orders, this.route);
      this.orderLines = keel.queryOf(this.lines, () => orderId() && { orderId: orderId() });
      this.allLines = keel.queryOf(this.lines, () => (this.showsAllLines() ? {} : undefined));
    });
  }

  get queries() {
    const { page, order, orderLines, allLines } = this;
    return { page, order, orderLines, allLines };
  }

  destroy() {
    this.store.flush();
    this.injector.destroy();
  }

  #backendOf(table) {
    const ask = (action, details) => this.ask({ table, action, ...details });
    return {
      query: (params) => ask('query', { params: { ...params } }),
      get: (id) => ask('get', { id }),
      create: (row) => ask('create', { tag: row.tag, body: { ...row } }),
      update: (id, patch, { tag }) => ask('update', { id, tag, body: { ...patch } }),
      remove: (id, { tag }) => ask('remove', { id, tag }),
    };
  }
}
