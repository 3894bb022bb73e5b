import { copyWith, hasSameField, hasSameFields, isObject } from '../../values/objects';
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
  return hasSameFields(before, after) ? before : after;
}

/** A three-way merge of top-level fields: `row` gets those in which `to` differs from `from`. */
export function mergeShallow<T>(row: T, { from, to }: Difference<T>): T {
  if (row === from || !isObject(row) || !isObject(from) || !isObject(to)) return to;
  const fields = [...Object.keys(from), ...Object.keys(to)].filter(
    (field) => !hasSameField(from, to, field),
  );
  const result = copyWith(row, Object.fromEntries(fields.map((field) => [field, to[field]])));
  for (const field of fields) if (!Object.hasOwn(to, field)) delete result[field];
  return keepIfSame(row, result);
}
