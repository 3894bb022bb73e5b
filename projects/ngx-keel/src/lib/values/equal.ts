import { Fields, isPlain } from './objects';

/**
 * Compares through plain objects, arrays and Dates, and ignores symbol keys. It uses no recursion,
 * and looks at two objects once, so long chains and cycles are no trouble.
 */
export function equal(first: unknown, second: unknown): boolean {
  if (typeof first !== 'object') return Object.is(first, second);
  const met = new Map<unknown, Set<unknown>>();
  const pairs = [[first, second]] as Fields[][];
  // The loop also reaches what is added while it runs.
  for (const [a, b] of pairs) {
    if (Object.is(a, b) || met.get(a)?.has(b)) continue;
    if (a instanceof Date && b instanceof Date && Object.is(+a, +b)) continue;
    const isAlike = Array.isArray(a)
      ? Array.isArray(b) && a.length === b.length
      : isPlain(a) && isPlain(b);
    if (!isAlike) return false;
    const keys = Object.keys(a);
    if (keys.length !== Object.keys(b).length) return false;
    met.set(a, (met.get(a) ?? new Set()).add(b));
    for (const key of keys) {
      if (!Object.hasOwn(b, key)) return false;
      pairs.push([a[key], b[key]] as Fields[]);
    }
  }
  return true;
}
