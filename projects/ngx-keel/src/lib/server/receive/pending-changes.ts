import { Write } from '../../change/edits';
import { ListEdit, Row, RowEdit } from '../../holders/list/row';
import { addToGroup } from '../../values/add-to-group';
import { Rows } from '../../holders/list/rows';
import { mergeRow } from '../../values/three-way-merge';
import { isObject, copyWith } from '../../values/objects';
import { createQuickCheck } from '../../values/quick-check';
import { groupInTurn } from './group-in-turn';
import { rowsMovedBy } from './moved-rows';
import { Unconfirmed } from './received-rows';

/**
 * Collects what the writes of pending optimistic changes did to a list, except what later writes
 * have reversed.
 */
export function pendingChanges<T>(rows: Rows<T>, writes: readonly Write[]): Unconfirmed<T> {
  const placed = new Map<Row<T>, boolean>();
  const removed: Row<T>[] = [];
  const editsByKey = new Map<unknown, RowEdit<T>[]>();
  for (const edit of writes.flatMap((entry) => entry.edits as ListEdit<T>[])) {
    if ('row' in edit) {
      // The edit may have changed the row's id, and the received row may have the old id or the
      // new.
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
      const values = rows.idField
        ? received
        : reuseKnownObjects(received, rows.order.rows, removed);
      if (!writes.length) return values;
      const takeRemoved = groupInTurn(removed, (row) => row.key);
      return values.filter((value) => !takeRemoved(rows.keyOf(value))).map(withUsersFields);
    },
  };
}

/**
 * A list without ids knows a row by its object, so each received object that equals a known row is
 * replaced by that row's object.
 */
function reuseKnownObjects<T>(
  received: readonly T[],
  present: readonly Row<T>[],
  removed: Row<T>[],
): T[] {
  const isEqual = createQuickCheck();
  const fingerprint = (value: T): string =>
    Object.values(value ?? 0)
      .filter((field) => typeof field === 'string' || typeof field === 'number')
      .sort()
      .join();
  const known = [...present, ...removed].map((row) => row.value).filter(isObject);
  const takeAlike = groupInTurn<T>(known, fingerprint);
  return received.map((value) => {
    const alike = isObject(value) ? takeAlike(fingerprint(value)) : value;
    return isEqual(alike, value) ? (alike as T) : value;
  });
}
