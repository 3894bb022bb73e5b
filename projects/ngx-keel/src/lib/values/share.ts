import { idOf, matchItems } from './match-items';
import { Fields, isPlain, isSameEntity, copyWith } from './objects';
import { createQuickCheck } from './quick-check';

/** An old object or array, and the new one in its place. */
interface Pair {
  readonly old: Fields;
  readonly next: Fields;
  /** `next` with what can be kept of `old`. It is used unless the two turn out to be equal. */
  readonly copy: Fields;
  /** The pairs that contain this one, each with its key there. */
  readonly parents: [Pair, string][];
}

/**
 * A value that equals `next`, in which every part that equals its part of `old` is that old object.
 * Neither argument is changed. It uses no recursion, so cycles and long chains take linear time
 * too.
 */
export function share<T>(old: unknown, next: T): T {
  const isSurelyEqual = createQuickCheck();
  if (isSurelyEqual(old, next)) return old as T;
  if (!canPair(old, next)) return next;

  const pairs: Pair[] = [];
  const pairOf = createPairing(pairs);
  const differing = new Set<Pair>();
  const root = pairOf(old, next)!;
  // Both loops also reach what is added while they run.
  for (const pair of pairs) {
    const keys = Object.keys(pair.next);
    const oldPartAt = matchParts(pair);
    if (sizeOf(pair.old) !== sizeOf(pair.next)) differing.add(pair);
    for (const key of keys) {
      const [oldPart, nextPart] = [oldPartAt(key), pair.next[key]];
      if (!Object.hasOwn(pair.old, key) || !Object.is(oldPart, pair.old[key])) differing.add(pair);
      if (isSurelyEqual(oldPart, nextPart)) {
        pair.copy[key] = oldPart;
        continue;
      }
      const isSameItem = Array.isArray(pair.old) && isPlain(oldPart) && isPlain(nextPart);
      const child = (isSameItem || canPair(oldPart, nextPart)) && pairOf(oldPart, nextPart);
      if (child) child.parents.push([pair, key]);
      else differing.add(pair);
    }
  }
  for (const pair of differing) for (const [parent] of pair.parents) differing.add(parent);

  const resultOf = (pair: Pair): Fields => (differing.has(pair) ? pair.copy : pair.old);
  for (const pair of pairs) {
    for (const [parent, key] of pair.parents) parent.copy[key] = resultOf(pair);
  }
  return resultOf(root) as T;
}

function canPair(old: unknown, next: unknown): boolean {
  return Array.isArray(old) ? Array.isArray(next) : isSameEntity(old, next);
}

function sizeOf(value: Fields): number {
  return Array.isArray(value) ? value.length : Object.keys(value).length;
}

/** Makes a function that finds a pair, or adds it to `pairs`. */
function createPairing(pairs: Pair[]): (old: unknown, next: unknown) => Pair | undefined {
  const byOld = new Map<unknown, Pair>();
  const byNext = new Map<unknown, Pair>();
  return (old, next) => {
    const [ofOld, ofNext] = [byOld.get(old), byNext.get(next)];
    if (ofOld?.next === next) return ofOld;
    if (ofNext?.old === old) return ofNext;
    // To pair two objects that both have partners already could take quadratic time.
    if (ofOld && ofNext) return undefined;
    const pair = {
      old,
      next,
      copy: copyWithTags(next as Fields, old as Fields),
      parents: [],
    } as Pair;
    if (!ofOld) byOld.set(old, pair);
    if (!ofNext) byNext.set(next, pair);
    pairs.push(pair);
    return pair;
  };
}

/** Signal Forms knows an item by a symbol that it puts on it, and resets one that has lost it. */
function copyWithTags(next: Fields, old: Fields): Fields {
  const copy = (Array.isArray(next) ? [...next] : copyWith(next, {})) as Record<symbol, unknown>;
  for (const tag of Object.getOwnPropertySymbols(old)) copy[tag] ??= (old as typeof copy)[tag];
  return copy;
}

/**
 * Finds the old part for a key of the new value. In an array, an item may have moved or got an id.
 */
function matchParts({ old, next }: Pair): (key: string) => unknown {
  let matches: (number | undefined)[] | undefined;
  return (key) => {
    if (!Array.isArray(old) || idOf(next[key]) === idOf(old[key])) return old[key];
    matches ??= matchItems(old, next as unknown as unknown[]);
    return old[matches[+key] ?? -1];
  };
}
