import '@angular/compiler';
import { createEnvironmentInjector, Injector } from '@angular/core';
import { createEntityAdapter } from '@ngrx/entity';
import { createSelector, provideStore, Store } from '@ngrx/store';
import { byName, listen, moved } from './shared.mjs';

export { track } from './shared.mjs';

const adapter = createEntityAdapter();
const selectFeature = (state) => state.feature;

function create(initial, reducers) {
  const feature = (state = initial, action) => reducers[action.type]?.(state, action) ?? state;
  return createEnvironmentInjector([provideStore({ feature })], Injector.NULL).get(Store);
}

export function list(initial) {
  const store = create(adapter.setAll(initial, adapter.getInitialState()), {
    update: (state, { id, changes }) => adapter.updateOne({ id, changes }, state),
    append: (state, { row }) => adapter.addOne(row, state),
    insert: (state, { row, position }) => ({
      ...adapter.addOne(row, state),
      ids: state.ids.toSpliced(position, 0, row.id),
    }),
    remove: (state, { id }) => adapter.removeOne(id, state),
    move: (state, { from, to }) => ({ ...state, ids: moved(state.ids, from, to) }),
    replace: (state, { rows }) => adapter.setAll(rows, state),
  });
  const { selectAll, selectEntities } = adapter.getSelectors(selectFeature);
  const selectRow = (id) => createSelector(selectEntities, (entities) => entities[id]);
  const entities = store.selectSignal(selectEntities);
  const remove = (id) => store.dispatch({ type: 'remove', id });
  return {
    all: store.selectSignal(selectAll),
    get: (id) => entities()[id],
    update: (id, changes) => store.dispatch({ type: 'update', id, changes }),
    append: (row) => store.dispatch({ type: 'append', row }),
    prepend: (row) => store.dispatch({ type: 'insert', row, position: 0 }),
    insert: (row, position) => store.dispatch({ type: 'insert', row, position }),
    remove,
    pop: remove,
    shift: remove,
    move: (from, to) => store.dispatch({ type: 'move', from, to }),
    replace: (rows) => store.dispatch({ type: 'replace', rows }),
    watch: (id, hear) => listen(store.select(selectRow(id)), hear),
    watchAll: (hear) => listen(store.select(selectAll), hear),
  };
}

export function named(rows) {
  const store = create(byName(rows), {
    set: (state, { name, value }) => ({ ...state, [name]: value }),
  });
  const values = store.selectSignal(selectFeature);
  const selectValue = (name) => createSelector(selectFeature, (all) => all[name]);
  return {
    get: (name) => values()[name],
    update: (name, value) => store.dispatch({ type: 'set', name, value }),
    watch: (name, hear) => listen(store.select(selectValue(name)), hear),
  };
}
