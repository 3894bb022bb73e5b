import { createCollection, deepEquals, localOnlyCollectionOptions } from '@tanstack/db';
import { setImmediate } from 'node:timers/promises';

export const isUnordered = true;

/** A mutation leaves promises behind, which are part of its cost. */
export const settle = setImmediate;

/** A collection has no positions. Where a scenario needs an order, rows are sorted by a rank. */
export function list(initial, { ordered } = {}) {
  const options = localOnlyCollectionOptions({
    getKey: (row) => row.id,
    initialData: ordered ? initial.map((row, rank) => ({ ...row, rank })) : initial,
    compare: ordered ? (a, b) => a.rank - b.rank : undefined,
  });
  let source;
  const sync = { ...options.sync, sync: (params) => options.sync.sync((source = params)) };
  const rows = createCollection({ ...options, sync });

  // One subscription that hands out by key is much faster than a filtered one for each row.
  const watchers = new Map();
  const handOut = (changes) => {
    for (const { type, key, value } of changes) {
      watchers.get(key)?.(type === 'delete' ? undefined : value);
    }
  };
  const subscribe = (hear) => rows.subscribeChanges(hear, { includeInitialState: false });
  const update = (id, changes) => rows.update(id, (draft) => void Object.assign(draft, changes));
  const remove = (id) => rows.delete(id);
  let loaded = new Map(initial.map((row) => [row.id, row]));

  return {
    all: () => rows.toArray,
    get: (id) => rows.get(id),
    update,
    append: (row) => rows.insert(row),
    prepend: (row, _position, rank) => rows.insert({ ...row, rank }),
    insert: (row, _position, rank) => rows.insert({ ...row, rank }),
    remove,
    pop: remove,
    shift: remove,
    move: (_from, _to, id, rank) => update(id, { rank }),
    // Server data comes in through the sync interface, which is given only the rows that differ.
    replace(next) {
      const previous = loaded;
      loaded = new Map();
      source.begin();
      for (const value of next) {
        const old = previous.get(value.id);
        loaded.set(value.id, value);
        if (!old) source.write({ type: 'insert', value });
        else if (!deepEquals(old, value)) source.write({ type: 'update', value });
      }
      for (const key of previous.keys())
        if (!loaded.has(key)) source.write({ type: 'delete', key });
      source.commit();
    },
    watch(id, hear) {
      if (!watchers.size) subscribe(handOut);
      watchers.set(id, hear);
      hear(rows.get(id));
    },
    watchAll: (hear) => subscribe(() => hear(rows.toArray)),
  };
}

export const named = list;
