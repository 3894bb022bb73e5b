import { createEnvironmentInjector, runInInjectionContext } from '@angular/core';
import { ObjList, receive, Store, sync, transaction } from 'ngx-keel';
import assert from 'node:assert/strict';
import { Observable } from 'rxjs';
import { Auditor, LEAVES } from './auditor.mjs';

class Abort extends Error {}

/** A synced list with its user. Its requests wait in `network` until the simulation moves them. */
export class Client {
  /** The server's changes that have not reached it yet. */
  pushes = [];
  #refusals = 0;
  #count = 0;

  constructor(label, application, network, options) {
    this.label = label;
    this.store = new Store();
    this.list = this.store.attach('rows', new ObjList([], 'id', () => this.#unique()));
    const ask = (action, args, details) =>
      new Observable((subscriber) => {
        const request = { client: this, action, args, subscriber, ...details };
        this.auditor.sent(request);
        network.push(request);
      });
    const backend = {
      load: () => ask('load', []),
      create: (body) => ask('create', [body], { id: body.id, name: body.name, body }),
      update: (id, body, { name }) => ask('update', [id, body], { id, name, body }),
      remove: (id, { name }) => ask('remove', [id], { id, name }),
    };
    const onRefused = ({ error }) => {
      // An auditor's failure inside a request reaches us as that request's error.
      if (error instanceof Error) this.failure ??= error;
      this.#refusals++;
    };
    this.injector = createEnvironmentInjector([], application.injector);
    this.sync = runInInjectionContext(this.injector, () =>
      sync(this.list, backend, { ...options, onRefused }),
    );
    this.auditor = new Auditor(this.list, this.sync, options.clientIds);
  }

  /** Does what a user might. `pick` and `leaf` choose a row and a field. */
  act(kind, pick, leaf) {
    const { list, store } = this;
    const row = list.get(pick % list.length());
    const edit = () => row && list.updateById(row.id, this.#patch(row, LEAVES[leaf]));
    const add = () => list.insert(pick, { name: this.#unique(), a: 0, b: 0, to: { c: 0, d: 0 } });
    const remove = () => row && list.removeById(row.id);
    const acts = {
      edit,
      add,
      remove,
      type: () => transaction(edit, { coalesce: `${row?.name} ${leaf}` }),
      several: () => transaction(() => (edit(), add(), list.shift())),
      clear: () => list.clear(),
      move: () => list.move(pick, leaf),
      undo: () => store.rollback(),
      redo: () => store.redo(),
      abort: () => {
        const work = () => {
          [store.rollback.bind(store), store.flush.bind(store), remove, edit][leaf]();
          add();
          throw new Abort();
        };
        assert.throws(() => transaction(work), Abort);
      },
      save: () => void this.sync.save().catch(() => {}),
      retry: () => row && this.retry(row),
      reload: () => void this.sync.reload(),
    };
    const before = this.auditor.snapshot();
    acts[kind]();
    this.auditor.userActed(before);
  }

  retry({ id, name }) {
    if (this.sync.statusOf(id) !== 'stalled') return;
    this.auditor.allowCreate(name);
    this.sync.retry(id);
  }

  signOut() {
    this.auditor.signedOut();
    this.store.flush();
    assert.deepEqual([this.list.value(), this.sync.unsaved()], [[], 0]);
    void this.sync.reload();
  }

  takeAnswer(request, answer) {
    if (request.subscriber.closed) return;
    const refusals = this.#refusals;
    this.auditor.answered(request, answer);
    if ('status' in answer) request.subscriber.error(answer);
    else request.subscriber.next(answer.body);
    if (this.#refusals > refusals) this.auditor.refused(request);
  }

  takePush(nameOf) {
    const news = this.pushes.shift();
    if (!news) return;
    receive(this.list, structuredClone(news));
    this.auditor.pushed(news, nameOf);
  }

  check() {
    if (this.failure) throw this.failure;
    this.auditor.checkScreen();
  }

  #patch(row, leaf) {
    const value = this.#unique();
    this.auditor.wrote(row.name, leaf, value);
    return leaf in row ? { [leaf]: value } : { to: { ...row.to, [leaf]: value } };
  }

  #unique() {
    return `${this.label}${++this.#count}`;
  }
}
