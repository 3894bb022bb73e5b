export type Fields = Record<string, unknown>;

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null;
}

/** Whether it is an object of no class, such as a literal or what `JSON.parse` gives. */
export function isPlain(value: unknown): value is Fields {
  if (!isObject(value)) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || (!prototype && value !== Object.prototype);
}

/** A copy of `object` with the fields of `patch`, and of the same class. */
export function copyWith<T>(object: T, patch: Fields): T {
  const prototype = Object.getPrototypeOf(object);
  const isSimple =
    prototype === Object.prototype &&
    !Object.hasOwn(object as Fields, '__proto__') &&
    !Object.hasOwn(patch, '__proto__');
  // No spread: Angular's build turns that into a helper that is many times slower.
  if (isSimple) return Object.assign({}, object, patch);
  // Without a prototype, no setter gets in the way: not the class's, and not that of `__proto__`.
  return Object.setPrototypeOf(Object.assign(Object.create(null), object, patch), prototype);
}

/** Whether they are the same, or are plain objects whose fields are the same. It goes no deeper. */
export function hasSameFields(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (!isPlain(a) || !isPlain(b)) return false;
  let count = 0;
  for (const field in b) {
    if (!hasSameField(a, b, field)) return false;
    count++;
  }
  return count === Object.keys(a).length;
}

/** A field that is `undefined` differs from a field that is missing. */
export function hasSameField(a: Fields, b: Fields, field: string): boolean {
  const value = a[field];
  return Object.is(value, b[field]) && (value !== undefined || field in a === field in b);
}

export function hasSameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!Object.is(a[i], b[i])) return false;
  return true;
}

/** The names of the fields that either object has. */
export function fieldsOfBoth(a: object, b: object): string[] {
  return [...new Set([...Object.keys(a), ...Object.keys(b)])];
}

/** Whether they are two versions of one thing: plain objects whose `id`, if any, is the same. */
export function isSameEntity(a: unknown, b: unknown): boolean {
  return isPlain(a) && isPlain(b) && Object.is(a['id'], b['id']);
}
