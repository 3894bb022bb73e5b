import {
  BTreeIndex,
  createCollection,
  createLiveQueryCollection,
  eq,
  localOnlyCollectionOptions,
} from '@tanstack/db';
import { WINDOW } from './shared.mjs';

export { settle } from '../../contenders/tanstack.mjs';

export function table(initialData) {
  const rows = createCollection(
    localOnlyCollectionOptions({ getKey: (row) => row.id, initialData }),
  );
  return {
    update: (id, changes) => rows.update(id, (draft) => void Object.assign(draft, changes)),
    window(field, done) {
      rows.createIndex((row) => row[field], { indexType: BTreeIndex });
      const view = createLiveQueryCollection({
        startSync: true,
        query: (query) =>
          query
            .from({ row: rows })
            .where(({ row }) => eq(row.done, done()))
            .orderBy(({ row }) => row[field])
            .limit(WINDOW),
      });
      // Without a subscriber, a live query is cleaned up after a while.
      view.subscribeChanges(() => {});
      return () => view.toArray;
    },
  };
}
