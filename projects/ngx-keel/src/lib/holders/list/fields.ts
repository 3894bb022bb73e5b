type Fields = Record<string, unknown>;

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null;
}

/** A copy of `row` with the fields of `patch`, and of the same class. */
export function merge<T>(row: T, patch: Fields): T {
  // No spread: Angular's build turns that into a helper that is many times slower.
  const isSimple =
    isPlain(row) && !Object.hasOwn(row, '__proto__') && !Object.hasOwn(patch, '__proto__');
  if (isSimple) return Object.assign({}, row, patch);
  // Without a prototype, no setter gets in the way: not the class's, and not that of `__proto__`.
  const merged = Object.assign(Object.create(null), row, patch);
  return Object.setPrototypeOf(merged, Object.getPrototypeOf(row));
}

/** Like `merge`, but gives `row` itself if the patch changes none of its fields. */
export function patched<T>(row: T, patch: unknown): T {
  if (!isObject(row) || !isObject(patch)) return row;
  for (const field in patch) {
    if (!Object.is(row[field], patch[field])) return merge(row, patch);
  }
  return row;
}

/** `after`, or `before` if they are plain objects with the same fields: readers then sleep on. */
export function keepIfSame<T>(before: T, after: T): T {
  if (before === after || !isPlain(before) || !isPlain(after)) return after;
  let count = 0;
  for (const field in after) {
    if (!hasSame(field, before, after)) return after;
    count++;
  }
  return count === Object.keys(before).length ? before : after;
}

/** Gives `row` the fields in which `to` differs from `from`, and leaves its others alone. */
export function carryOver<T>(row: T, from: T, to: T): T {
  if (row === from || !isObject(row) || !isObject(from) || !isObject(to)) return to;
  const fields = [...Object.keys(from), ...Object.keys(to)].filter(
    (field) => !hasSame(field, from, to),
  );
  const result = merge(row, Object.fromEntries(fields.map((field) => [field, to[field]])));
  for (const field of fields) if (!Object.hasOwn(to, field)) delete result[field];
  return keepIfSame(row, result);
}

function isPlain(value: unknown): value is Fields {
  return isObject(value) && Object.getPrototypeOf(value) === Object.prototype;
}

function hasSame(field: string, a: Fields, b: Fields): boolean {
  const value = a[field];
  return Object.is(value, b[field]) && (value !== undefined || field in a === field in b);
}
