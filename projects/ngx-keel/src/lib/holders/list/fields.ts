type Fields = Record<string, unknown>;

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null;
}

/** A copy of `row` with the fields of `patch`, and of the same class. */
export function merge<T>(row: T, patch: unknown): T {
  const merged = { ...row, ...(patch as Fields) };
  const prototype = Object.getPrototypeOf(row);
  return prototype === Object.prototype ? merged : Object.setPrototypeOf(merged, prototype);
}

/** Like `merge`, but gives `row` itself if the patch changes none of its fields. */
export function patched<T>(row: T, patch: unknown): T {
  if (!isObject(row)) return row;
  for (const field in patch as Fields) {
    if (!Object.is(row[field], (patch as Fields)[field])) return merge(row, patch);
  }
  return row;
}

/** `after`, or `before` if they are plain objects with the same fields: readers then sleep on. */
export function keepIfSame<T>(before: T, after: T): T {
  if (before === after || !isPlain(before) || !isPlain(after)) return after;
  return changedFields(before, after).length ? after : before;
}

/** Gives `row` the fields in which `to` differs from `from`, and leaves its others alone. */
export function carryOver<T>(row: T, from: T, to: T): T {
  if (row === from || !isObject(row) || !isObject(from) || !isObject(to)) return to;
  const fields = changedFields(from, to);
  const result = merge(row, Object.fromEntries(fields.map((field) => [field, to[field]])));
  for (const field of fields) if (!Object.hasOwn(to, field)) delete result[field];
  return keepIfSame(row, result);
}

function isPlain(value: unknown): value is Fields {
  return isObject(value) && Object.getPrototypeOf(value) === Object.prototype;
}

function changedFields(a: Fields, b: Fields): string[] {
  const changed = Object.keys(a).filter((f) => !Object.is(a[f], b[f]) || !Object.hasOwn(b, f));
  for (const field of Object.keys(b)) if (!Object.hasOwn(a, field)) changed.push(field);
  return changed;
}
