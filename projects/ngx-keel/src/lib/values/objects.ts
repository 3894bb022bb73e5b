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

/** The names of the fields that either object has. */
export function fieldsOfBoth(a: object, b: object): string[] {
  return [...new Set([...Object.keys(a), ...Object.keys(b)])];
}

/** Whether they are two versions of one thing: plain objects whose `id`, if any, is the same. */
export function isSameEntity(a: unknown, b: unknown): boolean {
  return isPlain(a) && isPlain(b) && Object.is(a['id'], b['id']);
}
