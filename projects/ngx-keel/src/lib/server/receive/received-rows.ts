import { KeelError } from '../../change/errors';
import { patched } from '../../holders/list/fields';
import { Replacement } from '../../holders/list/replacement';
import { Row } from '../../holders/list/row';
import { Rows } from '../../holders/list/rows';
import { Fields, isObject, copyWith } from '../../values/objects';
import { share } from '../../values/share';
import { groupInTurn } from './group-in-turn';

/** Part of a list, as received: rows to update or append, and the ids of rows to remove. */
export interface Push<T> {
  readonly upsert: readonly T[];
  readonly remove: readonly unknown[];
}

/** The user's changes that the server has not confirmed yet. They stay on top of received data. */
export interface Unconfirmed<T> {
  /**
   * Rows that the user moved or added, which stay after the row before them. An added row has
   * `true`, and stays even if the received data lacks it.
   */
  readonly placed: ReadonlyMap<Row<T>, boolean>;
  /**
   * Gives the received rows with the user's field changes, and without the rows that the user
   * removed.
   */
  overlay(received: readonly T[]): readonly T[];
}

/**
 * Copies the array, and throws if a row lacks its id: an id that the list generated for a server's
 * row could later be sent to the server.
 */
export function checkRows<T>(rows: Rows<T>, given: readonly T[]): T[] {
  const values = [...given];
  if (rows.idField && !values.every((value) => isObject(value) && rows.keyOf(value) != null)) {
    throw new KeelError(
      'NO_ID',
      `A received row has no "${rows.idField}". Map the data, or give the list its id field.`,
    );
  }
  return values;
}

/** Like `checkRows`, for the response of a load. */
export function checkLoad<T>(rows: Rows<T>, response: readonly T[]): T[] {
  if (Array.isArray(response)) return checkRows(rows, response);
  throw new KeelError(
    'NOT_AN_ARRAY',
    'A load gave no array. Give rest an envelope, or unwrap it in your backend.',
  );
}

/** Makes the received rows the list's content. Call it inside a write. */
export function replaceRows<T>(
  rows: Rows<T>,
  received: readonly T[],
  { overlay, placed }: Unconfirmed<T>,
  replacement = new Replacement(rows, false),
): void {
  const present = rows.order.rows;
  const values = placed.size
    ? withPlaced(present, rows, overlay(received), placed)
    : overlay(received);
  const oldValueOf = (value: T, i: number): T | undefined => {
    const key = rows.keyOf(value);
    const row = present[i]?.key === key ? present[i] : rows.index.first(key);
    // Without ids, a changed row can only be known by its position.
    return (rows.idField ? row : (row ?? present[i]))?.value;
  };
  replacement.apply(present.length ? share(values.map(oldValueOf), values) : values);
}

/** Patches the rows that the list holds, by id, and appends the others. Call it inside a write. */
export function upsertRows<T>(
  rows: Rows<T>,
  upsert: readonly T[],
  overlay: Unconfirmed<T>['overlay'],
): void {
  const patchedByKey = new Map<unknown, T>();
  for (const patch of upsert) {
    const key = rows.keyOf(patch);
    const old = patchedByKey.get(key) ?? rows.index.first(key)?.value;
    patchedByKey.set(key, old ? copyWith(old, patch as Fields) : patch);
  }
  const values = overlay([...patchedByKey.values()]);
  const targets = values.map((value) => rows.index.first(rows.keyOf(value)));
  // As plain objects, so that rows of a class are compared field by field too.
  const fieldsOf = (value: unknown): Fields => copyWith({}, (value ?? {}) as Fields);
  const patches = share(
    targets.map((row) => fieldsOf(row?.value)),
    values.map(fieldsOf),
  );
  const added: Row<T>[] = [];
  targets.forEach((row, i) => {
    if (row) rows.setValue(row, patched(row.value, patches[i]));
    else added.push(rows.create(values[i]));
  });
  rows.insert(rows.order.length, added);
}

export function removeRows<T>(rows: Rows<T>, ids: readonly unknown[]): void {
  rows.rearrange([...new Set(ids)].flatMap((id) => rows.index.all(id)));
}

/** Puts each placed row after the nearest row before it that is also among `values`. */
function withPlaced<T>(
  present: readonly Row<T>[],
  rows: Rows<T>,
  values: readonly T[],
  placed: Unconfirmed<T>['placed'],
): T[] {
  // A cell starts with one received value, and gathers the placed rows that follow it.
  const cells = values.map((value): T[] => [value]);
  const takeCell = groupInTurn(cells, ([value]) => rows.keyOf(value));
  const cellsOfRows = present.map((row) => (placed.has(row) ? undefined : takeCell(row.key)));
  let cell: T[] = [];
  cells.unshift(cell);
  present.forEach((row, i) => {
    cell = cellsOfRows[i] ?? cell;
    if (!placed.has(row)) return;
    const own = takeCell(row.key);
    if (own) cell.push(own.pop()!);
    else if (placed.get(row)) cell.push(row.value);
  });
  return cells.flat();
}
