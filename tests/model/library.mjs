// The built library under test, with a reader of every kind on every holder.
import '@angular/compiler';
import { computed } from '@angular/core';
import { historyOf, ObjList, optimistic, receive, State, Store, transaction } from 'ngx-keel';
import { Subject } from 'rxjs';
import { START } from './naive-model.mjs';
import { IDS } from './operations.mjs';

class Abort extends Error {}

/** Runs `work`, and lets only the expected error pass. */
function tolerate(isExpected, work) {
  try {
    work();
  } catch (error) {
    if (!isExpected(error)) throw error;
  }
}

export class Library {
  requests = [];
  /** { name, stream, signal, expected(model), heard: [...] } for each thing that can be watched. */
  readers = [];
  /** All values, as each subscriber saw them when it was called. */
  sights = [];

  constructor(historyLimit) {
    this.store = new Store({ historyLimit });
    this.holders = {
      count: this.store.register('count', START.count),
      loose: new State(START.loose),
      rows: this.store.attach('rows', new ObjList(START.rows, 'id', () => this.nextId())),
      tags: this.store.attach('tags', new ObjList(START.tags)),
    };
    this.#addReaders();
  }

  get values() {
    const entries = Object.entries(this.holders);
    return Object.fromEntries(entries.map(([name, holder]) => [name, holder.value()]));
  }

  get history() {
    const { undoLabel, redoLabel, dirty } = historyOf(this.store);
    return { undoLabel: undoLabel(), redoLabel: redoLabel(), dirty: dirty() };
  }

  perform(operation) {
    const { on, method, values, serial, store, name } = operation;
    const all = (operations) => () => operations.forEach((inner) => this.perform(inner));
    if (on) {
      let count = 0;
      this.nextId = () => `${serial}.${count++}`;
      const viaStore = serial % 2 && method in Store.prototype && this.store.has(on);
      tolerate(
        (error) => error.code === 'ID_TAKEN',
        () => (viaStore ? this.store[method](on, ...values) : this.holders[on][method](...values)),
      );
    } else if (operation.receive) {
      receive(this.holders[operation.receive], operation.data);
    } else if (operation.transaction) {
      const { label, coalesce } = operation;
      transaction(all(operation.transaction), { label, coalesce });
    } else if (operation.failing) {
      const work = () => {
        all(operation.failing)();
        throw new Abort(JSON.stringify(this.values));
      };
      tolerate(
        (error) => error instanceof Abort || error.code === 'UNDO_AFTER_WRITE',
        () => transaction(work),
      );
    } else if (operation.optimistic) {
      const request = new Subject();
      this.requests.push(request);
      optimistic(all(operation.optimistic), request).catch((error) => {
        if (error !== 'refused') throw error;
      });
    } else if ('settle' in operation) {
      const [request] = this.requests.splice(operation.settle % this.requests.length, 1);
      if (operation.accept) request?.complete();
      else request?.error('refused');
    } else if (store === 'attach') {
      tolerate(
        (error) => ['ALREADY_ATTACHED', 'DESTROYED'].includes(error.code),
        () => this.store.attach(name, this.holders[name]),
      );
    } else if (store === 'markSaved') {
      historyOf(this.store).markSaved();
    } else if (store) {
      this.store[store](name);
    } else {
      this.holders[operation.destroy].destroy();
    }
  }

  #addReaders() {
    const { store, holders } = this;
    const add = (name, stream, read, expected) => {
      const heard = [];
      stream.subscribe((value) => {
        heard.push(value);
        this.sights.push(this.values);
      });
      this.readers.push({ name, signal: computed(read), expected, heard });
    };
    for (const [name, holder] of Object.entries(holders)) {
      add(name, holder.obs$, holder.value, (values) => values[name]);
      add(
        `select ${name}`,
        store.select$(name),
        () => store.select(name),
        (values, names) => (names.has(name) ? values[name] : undefined),
      );
      if (!(holder instanceof ObjList)) continue;
      add(`${name} length`, holder.length$, holder.length, (values) => values[name].length);
      for (const at of [0, 2]) {
        add(
          `${name} at ${at}`,
          holder.get$(at),
          () => holder.get(at),
          (values) => values[name][at],
        );
      }
    }
    const { rows } = holders;
    add('ids', rows.ids$, rows.ids, (values) => values.rows.map((row) => row.id));
    for (const id of IDS) {
      const expected = (values) => values.rows.find((row) => row.id === id);
      add(`id ${id}`, rows.findById$(id), () => rows.findById(id), expected);
    }
  }
}
