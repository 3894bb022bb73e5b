import { Subject } from 'rxjs';
import { listen } from './shared.mjs';

export const isUnordered = true;

export function list(initial) {
  const entries = new Map();
  const append = (row) => entries.set(row.id, { row, changes: new Subject() });
  const put = (entry, row) => entry.changes.next((entry.row = row));
  const remove = (id) => {
    put(entries.get(id), undefined);
    entries.delete(id);
  };
  initial.forEach(append);
  return {
    all: () => Array.from(entries.values(), ({ row }) => row),
    get: (id) => entries.get(id)?.row,
    update(id, changes) {
      const entry = entries.get(id);
      put(entry, { ...entry.row, ...changes });
    },
    append,
    remove,
    pop: remove,
    // It does not look for rows that have gone.
    replace(rows) {
      for (const row of rows) {
        const entry = entries.get(row.id);
        if (!entry) append(row);
        else if (entry.row !== row) put(entry, row);
      }
    },
    watch(id, hear) {
      hear(entries.get(id).row);
      return listen(entries.get(id).changes, hear);
    },
  };
}

export const named = list;
