import { Fields, isObject, isPlain, copyWith } from '../../values/objects';
import { Difference } from '../../values/three-way-merge';

/** Like `copyWith`, but gives `row` itself if the patch changes none of its fields. */
export function patched<T>(row: T, patch: unknown): T {
  if (!isObject(row) || !isObject(patch)) return row;
  for (const field in patch) {
    if (!Object.is(row[field], patch[field])) return copyWith(row, patch);
  }
  return row;
}

/** `after`, or `before` if they are plain objects with the same fields: no reader is woken then. */
export function keepIfSame<T>(before: T, after: T): T {
  if (before === after || !isPlain(before) || !isPlain(after)) return after;
  let count = 0;
  for (const field in after) {
    if (!hasSame(field, before, after)) return after;
    count++;
  }
  return count === Object.keys(before).length ? before : after;
}

/** A three-way merge of top-level fields: `row` gets those in which `to` differs from `from`. */
export function mergeShallow<T>(row: T, { from, to }: Difference<T>): T {
  if (row === from || !isObject(row) || !isObject(from) || !isObject(to)) return to;
  const fields = [...Object.keys(from), ...Object.keys(to)].filter(
    (field) => !hasSame(field, from, to),
  );
  const result = copyWith(row, Object.fromEntries(fields.map((field) => [field, to[field]])));
  for (const field of fields) if (!Object.hasOwn(to, field)) delete result[field];
  return keepIfSame(row, result);
}

function hasSame(field: string, a: Fields, b: Fields): boolean {
  const value = a[field];
  return Object.is(value, b[field]) && (value !== undefined || field in a === field in b);
}
