import '@angular/compiler';
import { IMAGE_CONFIG } from '@angular/common';
import {
  DOCUMENT,
  Injector,
  provideZonelessChangeDetection,
  RendererFactory2,
  runInInjectionContext,
  signal,
} from '@angular/core';
import * as platform from '@angular/platform-browser';
import * as keel from 'ngx-keel';
import { Subject } from 'rxjs';
import { listen } from './shared.mjs';

export { track } from './shared.mjs';

/** An application without a document, in which the effects of queries run. */
const createApplication = () =>
  platform.createApplication({
    providers: [
      provideZonelessChangeDetection(),
      ...[DOCUMENT, RendererFactory2, IMAGE_CONFIG].map((provide) => ({ provide, useValue: {} })),
    ],
  });

/** For the scenarios that no other contender runs, which call the library directly. */
export const library = {
  ...keel,
  createApplication,
  Injector,
  runInInjectionContext,
  signal,
  Subject,
};
const { ObjList, Store } = keel;

export function list(initial) {
  const store = new Store();
  const rows = store.attach('rows', new ObjList(initial, 'id'));
  return {
    all: () => rows.value(),
    get: (id) => rows.findById(id),
    update: (id, changes) => rows.updateById(id, changes),
    append: (row) => rows.add(row),
    prepend: (row) => rows.insert(0, row),
    insert: (row, position) => rows.insert(position, row),
    remove: (id) => rows.removeById(id),
    pop: () => rows.pop(),
    shift: () => rows.shift(),
    move: (from, to) => rows.move(from, to),
    replace: (next) => rows.set(next),
    undo: () => store.rollback(),
    watch: (id, hear) => listen(rows.findById$(id), hear),
    watchAll: (hear) => listen(rows.obs$, hear),
  };
}

export function named(rows) {
  const store = new Store();
  for (const row of rows) store.register(row.id, row);
  return {
    get: (name) => store.select(name),
    update: (name, value) => store.update(name, value),
    watch: (name, hear) => listen(store.select$(name), hear),
  };
}
