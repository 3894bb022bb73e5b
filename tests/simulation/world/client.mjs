import { createEnvironmentInjector, runInInjectionContext, signal } from '@angular/core';
import { Observable } from 'rxjs';
import { application } from '../environment.mjs';
import { nameOfError } from '../oracle/errors.mjs';
import { KEEPS } from '../oracle/keeping.mjs';
import { Oracle } from '../oracle/oracle.mjs';
import { reported } from '../oracle/reports.mjs';
import { copyOf, describe } from '../rows.mjs';

/** One browser tab: a synced list in a store, and the oracle that watches it. */
export class Client {
  /** The server's changes that have not reached it yet. */
  pushes = [];
  page = signal(0);
  /** A list without `sync` that is given the same actions, for as long as the two must agree. */
  plainList;
  #count = 0;

  constructor(name, world) {
    const { keel, setup } = world;
    Object.assign(this, { name, world, keel });
    this.oracle = new Oracle(setup, (excuse) => world.noteExcuse(excuse));
    this.store = new keel.Store();
    this.history = keel.historyOf(this.store);
    this.list = this.store.attach('rows', new keel.ObjList([], 'id', () => this.newId()));

    const ask = (details) => this.ask(details);
    const backend = {
      load: () => ask({ action: 'load', page: this.page() }),
      create: (row) => ask({ action: 'create', id: row.id, tag: row.tag, body: copyOf(row) }),
      update: (id, patch, { tag }) => ask({ action: 'update', id, tag, body: copyOf(patch) }),
      remove: (id, { tag }) => ask({ action: 'remove', id, tag }),
    };
    const onRefused = (refusal) => {
      const { action, row, error, kept } = refusal;
      world.log(
        () =>
          `    onRefused ${action} ${describe(row)} ${nameOfError(error)}${kept ? ', kept' : ''}`,
      );
      world.fromLibrary(() => reported(this.oracle, refusal));
    };
    const { clientIds, delay, removeDelay, refresh } = setup;
    const keep = typeof setup.keep === 'string' ? KEEPS[setup.keep] : setup.keep;
    const options = { clientIds, delay, removeDelay, keep, refresh, onRefused };
    this.injector = createEnvironmentInjector([], application.injector);
    this.sync = runInInjectionContext(this.injector, () => keel.sync(this.list, backend, options));
  }

  /** A request, which leaves when the library subscribes. */
  ask(details) {
    const { network } = this.world;
    return new Observable((subscriber) => network.send({ client: this, subscriber, ...details }));
  }

  /** Does something that starts a load, and lets the effects run. */
  askForLoad(start) {
    this.oracle.loads.isAsked = true;
    start();
    application.tick();
    this.oracle.loads.isAsked = false;
  }

  /** A value that has never been written before. */
  newToken() {
    return `${this.name}${++this.#count}`;
  }

  newId() {
    const { clientIds, textIds } = this.world.setup;
    if (clientIds) return `id-${this.newToken()}`;
    return textIds ? `tmp-${++this.#count}` : -++this.#count;
  }

  rowAt(pick) {
    return this.list.value().at(pick % this.list.length());
  }

  describeScreen() {
    const { list, sync, history } = this;
    const mark = { saved: '', saving: ' saving', stalled: ' stalled' };
    const rows = list.value().map((row) => describe(row) + mark[sync.statusOf(row.id)]);
    return `${rows.join(', ')} | undo ${history.undoLabel() ?? '-'}, redo ${history.redoLabel() ?? '-'}`;
  }

  destroy() {
    this.store.flush();
    this.injector.destroy();
  }
}
