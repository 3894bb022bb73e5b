import {
  createEnvironmentInjector,
  EnvironmentInjector,
  runInInjectionContext,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { ListSync, ObjList, QueryBackend, Refusal, Store, sync, SyncOptions } from 'ngx-keel';
import { Subject } from 'rxjs';

/** A request that the test answers. */
export class Call {
  readonly answer$ = new Subject<any>();
  isOpen = true;

  constructor(
    readonly action: string,
    readonly args: any[],
  ) {}

  async answer(value: unknown = null) {
    this.isOpen = false;
    this.answer$.next(value);
    await settle();
  }

  async fail(status: number, retryAfter?: string) {
    this.isOpen = false;
    this.answer$.error({ status, headers: new Map([['Retry-After', retryAfter]]) });
    await settle();
  }
}

/** Lets effects and promises run. */
export async function settle() {
  TestBed.tick();
  for (let i = 0; i < 5; i++) await Promise.resolve();
}

export async function wait(ms: number) {
  jasmine.clock().tick(ms);
  await settle();
}

/** How a promise stands. */
export function watch(promise: Promise<unknown>) {
  const result: { state: string; value?: any } = { state: 'pending' };
  promise.then(
    (value) => Object.assign(result, { state: 'resolved', value }),
    (value) => Object.assign(result, { state: 'rejected', value }),
  );
  return result;
}

/** A list in a store, synced on a fake clock with a backend that records its calls. */
export class Synced {
  store!: Store;
  list!: ObjList<any, any>;
  server!: ListSync<any>;
  injector!: EnvironmentInjector;
  calls: Call[] = [];
  loads: Call[] = [];
  refusals: Refusal<any>[] = [];

  /** Call it in a `describe`. */
  constructor() {
    beforeEach(() => jasmine.clock().install());
    afterEach(() => {
      this.store.flush();
      this.server.stop();
      jasmine.clock().uninstall();
    });
  }

  /** Starts with rows 1 and 2 loaded. Generated ids are t1, t2 and so on. */
  async start(options: SyncOptions<any> = {}, changes: QueryBackend<any, any> = {}) {
    this.connect(options, changes);
    await settle();
    await this.loads[0]?.answer([
      { id: 1, n: 0 },
      { id: 2, n: 0 },
    ]);
  }

  connect(options: SyncOptions<any> = {}, changes: QueryBackend<any, any> = {}) {
    let count = 0;
    [this.calls, this.loads, this.refusals] = [[], [], []];
    this.store = new Store();
    this.list = this.store.attach('list', new ObjList<any, any>([], 'id', () => `t${++count}`));
    const recorder =
      (action: string, calls = this.calls) =>
      (...args: any[]) =>
        calls[calls.push(new Call(action, args)) - 1].answer$;
    const backend = {
      load: recorder('load', this.loads),
      query: recorder('query', this.loads),
      get: recorder('get', this.loads),
      create: recorder('create'),
      update: recorder('update'),
      remove: recorder('remove'),
      ...changes,
    };
    const onRefused = (refusal: Refusal<any>) => this.refusals.push(refusal);
    this.injector = createEnvironmentInjector([], TestBed.inject(EnvironmentInjector));
    this.server = runInInjectionContext(this.injector, () =>
      sync(this.list, backend, { onRefused, ...options }),
    );
  }

  /** The open requests, as `['update', id, patch]`, `['create', row]` or `['remove', id]`. */
  async open() {
    await settle();
    return this.calls
      .filter((call) => call.isOpen)
      .map(({ action, args }) => [action, ...args.slice(0, action === 'update' ? 2 : 1)]);
  }

  /** The oldest open request. */
  get next() {
    return this.calls.find((call) => call.isOpen)!;
  }

  async answer(value?: unknown) {
    await settle();
    await this.next.answer(value);
  }

  async fail(status: number, retryAfter?: string) {
    await settle();
    await this.next.fail(status, retryAfter);
  }

  /** Starts a load, for the test to answer. */
  reload() {
    void this.server.reload();
    return this.loads.at(-1)!;
  }

  async edit(id: unknown, patch: object) {
    this.list.updateById(id, patch);
    await settle();
  }

  get rows() {
    return this.list.value();
  }
}
