import { createIndexes, createStore } from 'tinybase';
import { WINDOW } from './shared.mjs';

export function table(initial) {
  const store = createStore().setTable(
    'rows',
    Object.fromEntries(initial.map((row) => [row.id, row])),
  );
  return {
    update: (id, changes) => store.setPartialRow('rows', id, changes),
    window(field, done) {
      const indexes = createIndexes(store).setIndexDefinition('byDone', 'rows', 'done', field);
      return () =>
        indexes
          .getSliceRowIds('byDone', String(done()))
          .slice(0, WINDOW)
          .map((id) => store.getRow('rows', id));
    },
  };
}
