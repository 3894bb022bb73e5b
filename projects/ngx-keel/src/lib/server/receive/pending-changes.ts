import { Write } from '../../change/edits';
import { addToGroup, ListEdit, Row, RowEdit } from '../../holders/list/row';
import { Rows } from '../../holders/list/rows';
import { mergeRow } from '../../values/three-way-merge';
import { isObject, copyWith } from '../../values/objects';
import { createQuickCheck } from '../../values/quick-check';
import { groupInTurn } from './group-in-turn';
import { rowsMovedBy } from './moved-rows';
import { Unconfirmed } from './received-rows';

/** What the writes of pending optimistic changes did to a list, as far as it still stands. */
export function pendingChanges<T>(rows: Rows<T>, writes: readonly Write[]): Unconfirmed<T> {
  const placed = new Map<Row<T>, boolean>();
  const removed: Row<T>[] = [];
  const editsByKey = new Map<unknown, RowEdit<T>[]>();
  for (const edit of writes.flatMap((entry) => entry.edits as ListEdit<T>[])) {
    if ('row' in edit) {
      // The edit may have changed the id, and the data may have either.
      const keys = new Set([rows.keyOf(edit.before), edit.row.key]);
      for (const key of keys) addToGroup(editsByKey, key, edit);
      continue;
    }
    const { left, came, moved } = rowsMovedBy(edit);
    for (const row of left) if (!rows.index.current(row)) removed.push(row);
    for (const row of [...moved, ...came]) {
      const current = rows.index.current(row);
      if (current) placed.set(current, placed.get(current) || !moved.has(row));
    }
  }

  const withUsersFields = (received: T): T => {
    const key = rows.keyOf(received);
    const row = rows.idField && rows.index.first(key);
    if (row && placed.get(row)) return copyWith(received, row.value as Record<string, unknown>);
    return (editsByKey.get(key) ?? []).reduce(
      (value, edit) =>
        mergeRow(value, {
          from: edit.before,
          to: edit.after,
          source: (rows.index.current(edit.row) ?? edit.row).value,
        }),
      received,
    );
  };

  return {
    placed,
    overlay: (received) => {
      const values = rows.idField ? received : recognise(received, rows.order.rows, removed);
      if (!writes.length) return values;
      const takeRemoved = groupInTurn(removed, (row) => row.key);
      return values.filter((value) => !takeRemoved(rows.keyOf(value))).map(withUsersFields);
    },
  };
}

/** In a list without ids a row is its object, so an equal copy is exchanged for that object. */
function recognise<T>(received: readonly T[], present: readonly Row<T>[], removed: Row<T>[]): T[] {
  const isEqual = createQuickCheck();
  const outline = (value: T): string =>
    Object.values(value ?? 0)
      .filter((field) => typeof field === 'string' || typeof field === 'number')
      .sort()
      .join();
  const known = [...present, ...removed].map((row) => row.value).filter(isObject);
  const takeAlike = groupInTurn<T>(known, outline);
  return received.map((value) => {
    const alike = isObject(value) ? takeAlike(outline(value)) : value;
    return isEqual(alike, value) ? (alike as T) : value;
  });
}
