import { createStore, enableElfProdMode, select, setProp, withProps } from '@ngneat/elf';
import {
  addEntities,
  deleteEntities,
  getAllEntities,
  getEntity,
  moveEntity,
  selectAllEntities,
  selectEntity,
  setEntities,
  updateEntities,
  withEntities,
} from '@ngneat/elf-entities';
import { stateHistory } from '@ngneat/elf-state-history';
import { byName, listen } from './shared.mjs';

enableElfProdMode();

export function list(initial, { undoable } = {}) {
  const store = createStore({ name: 'rows' }, withEntities());
  store.update(setEntities(initial));
  const history = undoable && stateHistory(store, { maxAge: 1000 });
  const remove = (id) => store.update(deleteEntities(id));
  return {
    all: () => store.query(getAllEntities()),
    get: (id) => store.query(getEntity(id)),
    update: (id, changes) => store.update(updateEntities(id, changes)),
    append: (row) => store.update(addEntities(row)),
    prepend: (row) => store.update(addEntities(row, { prepend: true })),
    insert: (row, position) =>
      store.update((state, context) => ({
        ...addEntities(row)(state, context),
        ids: state.ids.toSpliced(position, 0, row.id),
      })),
    remove,
    pop: remove,
    shift: remove,
    move: (fromIndex, toIndex) => store.update(moveEntity({ fromIndex, toIndex })),
    replace: (rows) => store.update(setEntities(rows)),
    undo: () => history.undo(),
    watch: (id, hear) => listen(store.pipe(selectEntity(id)), hear),
    watchAll: (hear) => listen(store.pipe(selectAllEntities()), hear),
  };
}

export function named(rows) {
  const store = createStore({ name: 'values' }, withProps(byName(rows)));
  return {
    get: (name) => store.getValue()[name],
    update: (name, value) => store.update(setProp(name, value)),
    watch: (name, hear) => listen(store.pipe(select((values) => values[name])), hear),
  };
}
