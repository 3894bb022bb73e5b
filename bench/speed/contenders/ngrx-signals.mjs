import '@angular/compiler';
import { Injector } from '@angular/core';
import { patchState, signalStore, withState } from '@ngrx/signals';
import {
  addEntity,
  prependEntity,
  removeEntity,
  setAllEntities,
  updateEntity,
  withEntities,
} from '@ngrx/signals/entities';
import { byName, moved, signalWatchers } from './shared.mjs';

export { track } from './shared.mjs';

function create(feature) {
  const Store = signalStore({ protectedState: false }, feature);
  const store = Injector.create({ providers: [Store] }).get(Store);
  const { watch, poll } = signalWatchers();
  const write = (updater) => {
    patchState(store, updater);
    poll();
  };
  return { store, watch, write };
}

export function list(initial) {
  const { store, watch, write } = create(withEntities());
  const get = (id) => store.entityMap()[id];
  const remove = (id) => write(removeEntity(id));
  write(setAllEntities(initial));
  return {
    all: store.entities,
    get,
    update: (id, changes) => write(updateEntity({ id, changes })),
    append: (row) => write(addEntity(row)),
    prepend: (row) => write(prependEntity(row)),
    insert: (row, position) =>
      write((state) => ({
        ...addEntity(row)(state),
        ids: state.ids.toSpliced(position, 0, row.id),
      })),
    remove,
    pop: remove,
    shift: remove,
    move: (from, to) => write(({ ids }) => ({ ids: moved(ids, from, to) })),
    replace: (rows) => write(setAllEntities(rows)),
    watch: (id, hear) => watch(() => get(id), hear),
    watchAll: (hear) => watch(store.entities, hear),
  };
}

/** All in one slice, since the time of `patchState` grows with the square of the slices. */
export function named(rows) {
  const { store, watch, write } = create(withState({ values: byName(rows) }));
  const get = (name) => store.values()[name];
  return {
    get,
    update: (name, value) => write(({ values }) => ({ values: { ...values, [name]: value } })),
    watch: (name, hear) => watch(() => get(name), hear),
  };
}
