import { Fields, isObject, isPlain } from './objects';

/** Below this depth the check gives up, which is how it gets out of a cycle. */
const MAX_DEPTH = 40;
/** A verdict that took more steps than this is remembered, for objects that are met many times. */
const WORTH_REMEMBERING = 64;

/**
 * Makes a fast comparison by value. Its `true` is certain. Its `false` may also mean that the
 * values are very deep or cyclic. Use it for one job only, since it remembers verdicts.
 */
export function createQuickCheck(): (a: unknown, b: unknown) => boolean {
  /** For an object, the one that it equals, or `false`. */
  const verdicts = new Map<object, unknown>();
  let steps = 0;

  const sameItems = (a: unknown[], b: unknown[], depth: number): boolean => {
    if (a.length !== b.length) return false;
    for (let i = 0; i < b.length; i++) if (!same(a[i], b[i], depth)) return false;
    return true;
  };

  const sameFields = (a: Fields, b: Fields, depth: number): boolean => {
    let count = 0;
    for (const field in b) {
      const value = b[field];
      if (!same(a[field], value, depth) || (value === undefined && !(field in a))) return false;
      count++;
    }
    return count === Object.keys(a).length;
  };

  const same = (a: unknown, b: unknown, depth = 0): boolean => {
    steps++;
    if (Object.is(a, b)) return true;
    if (!isObject(a) || !isObject(b)) return false;
    if (a instanceof Date && b instanceof Date) return Object.is(+a, +b);
    if (depth > MAX_DEPTH) return false;
    if (verdicts.size && verdicts.has(b)) return verdicts.get(b) === a;
    const start = steps;
    const isSame = Array.isArray(a)
      ? Array.isArray(b) && sameItems(a, b, depth + 1)
      : isPlain(a) && isPlain(b) && sameFields(a, b, depth + 1);
    if (steps - start > WORTH_REMEMBERING) verdicts.set(b, isSame && a);
    return isSame;
  };

  return same;
}
