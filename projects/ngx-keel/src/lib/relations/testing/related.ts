import { TestBed } from '@angular/core/testing';
import { ListSync, ObjList, refer, Refusal, Store, sync, SyncOptions } from 'ngx-keel';
import { Call, settle } from '../../server/testing/synced';

/** Orders 1 and 2, with lines 11 and 12 of the first and 21 of the second, on a fake clock. */
export class Related {
  store!: Store;
  orders!: ObjList<any, any>;
  lines!: ObjList<any, any>;
  servers = new Map<object, ListSync<any>>();
  calls: Call[] = [];
  refusals: Refusal<any>[] = [];

  /** Call it in a `describe`. */
  constructor() {
    beforeEach(() => {
      jasmine.clock().install();
      [this.store, this.calls, this.refusals] = [new Store(), [], []];
      this.servers.clear();
    });
    afterEach(() => {
      this.store.flush();
      for (const server of this.servers.values()) server.stop();
      jasmine.clock().uninstall();
    });
  }

  start(cascade = false, ofOrders: SyncOptions<any> = {}, ofLines: SyncOptions<any> = {}) {
    const lines = [11, 12, 21].map((id) => ({ id, orderId: Math.floor(id / 10) }));
    this.orders = this.list('order', [{ id: 1 }, { id: 2 }], ofOrders);
    this.lines = this.list('line', lines, ofLines);
    refer(this.lines, 'orderId', this.orders, { cascade });
  }

  /** A synced list. Its temporary ids are `name` with a number. */
  list(name: string, rows: object[], options: SyncOptions<any> = {}) {
    let count = 0;
    const list = this.store.attach(
      name,
      new ObjList<any, any>(rows, 'id', () => `${name}${++count}`),
    );
    const backend = Object.fromEntries(
      ['create', 'update', 'remove', 'query'].map((action) => [
        action,
        (...args: any[]) =>
          this.call(`${action} ${name}`, args.slice(0, action === 'update' ? 2 : 1)),
      ]),
    );
    const onRefused = (refusal: Refusal<any>) => this.refusals.push(refusal);
    const start = () => sync(list, backend, { onRefused, load: false, ...options });
    this.servers.set(list, TestBed.runInInjectionContext(start));
    return list;
  }

  call(action: string, args: unknown[]) {
    return this.calls[this.calls.push(new Call(action, args)) - 1].answer$;
  }

  get orderServer() {
    return this.servers.get(this.orders)!;
  }

  get lineServer() {
    return this.servers.get(this.lines)!;
  }

  get codes() {
    return this.refusals.map(({ action, error }: any) => `${action} ${error.code ?? error.status}`);
  }

  /** The requests in flight, as `['update line', id, patch]` and so on. */
  async open() {
    await settle();
    await settle();
    return this.calls.filter((call) => call.isOpen).map(({ action, args }) => [action, ...args]);
  }

  /** Answers the oldest requests in flight: a number is a failure's status. */
  async answer(...answers: unknown[]) {
    for (const answer of answers.length ? answers : [null]) {
      await this.open();
      const call = this.calls.find(({ isOpen }) => isOpen)!;
      await (typeof answer === 'number' ? call.fail(answer) : call.answer(answer));
    }
  }
}
