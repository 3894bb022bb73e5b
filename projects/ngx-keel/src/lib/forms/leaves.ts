import { equal } from '../values/equal';
import { idOf, matchItems } from '../values/match-items';
import { Fields, fieldsOfBoth, isObject, isPlain, copyWith } from '../values/objects';

/** The keys that lead from a value to one of its parts. */
export type Path = readonly string[];

/** Deeper objects count as changed whole, so that a long chain cannot overflow the stack. */
const MAX_DEPTH = 32;

/**
 * Gives one entry for each difference between two values. For a leaf that can be typed or dragged,
 * such as a string or a number, the entry is its path. For a boolean, and for an item or an object
 * that was added or removed, it is `undefined`.
 */
export function changedLeaves(
  before: unknown,
  after: unknown,
  path: Path = [],
  visited = new Set<unknown>(),
): (Path | undefined)[] {
  if (before === after || equal(before, after)) return [];
  if (!isBranch(before) || !isBranch(after)) {
    const isTyped = [before, after].every((one) => !isBranch(one) && typeof one !== 'boolean');
    return [isTyped ? path : undefined];
  }
  const isResized = Array.isArray(before) && before.length !== after['length'];
  if (isResized || visited.has(after) || path.length > MAX_DEPTH) return [undefined];
  visited.add(after);
  return fieldsOfBoth(before, after).flatMap((key) =>
    changedLeaves(before[key], after[key], [...path, key], visited),
  );
}

export function leafAt(value: unknown, path: Path): unknown {
  return path.reduce((part, key) => (part as Fields | undefined)?.[key], value);
}

/** Copies `value` along the path, and sets the leaf there. `undefined` deletes the field. */
export function withLeaf<T>(value: T, [key, ...rest]: Path, leaf: unknown): T {
  const old = (value as Fields)[key];
  const part = rest.length ? withLeaf(old, rest, leaf) : leaf;
  if (equal(old, part)) return value;
  const patch = { [key]: part };
  if (Array.isArray(value)) return Object.assign([...value], patch) as T;
  const copy = copyWith(value, patch);
  if (part === undefined) delete (copy as Fields)[key];
  return copy;
}

/**
 * Finds in `after` the leaf that has the given path in `before`, since an array item on the path
 * may have moved. Gives `undefined` if an item or an object on the path has been removed.
 */
export function followLeaf(
  before: unknown,
  after: unknown,
  [key, ...rest]: Path,
): Path | undefined {
  if (key === undefined) return [];
  if (!isObject(before) || !isObject(after)) return undefined;
  const newKey =
    Array.isArray(before) && Array.isArray(after) ? followItem(before, after, +key) : key;
  const newRest = newKey !== -1 && followLeaf(before[key], after[newKey], rest);
  return newRest ? [`${newKey}`, ...newRest] : undefined;
}

/**
 * Copies symbol keys to each object on the path of a leaf, from its earlier version. Signal Forms
 * tags an array's items with a symbol, and replaces the field of an item that has lost its tag.
 */
export function copySymbolKeys(before: unknown, oldPath: Path, after: unknown, path: Path): void {
  for (let depth = 1; depth < path.length; depth++) {
    const old = leafAt(before, oldPath.slice(0, depth)) as Record<symbol, unknown>;
    const next = leafAt(after, path.slice(0, depth)) as object;
    // Unlike an assignment, this does not throw on a frozen object.
    for (const tag of Object.getOwnPropertySymbols(old)) Reflect.set(next, tag, old[tag]);
  }
}

/**
 * Gives the item's index in `after`, or -1 when in doubt: typed text that showed in the wrong item
 * would be saved over that item's text.
 */
function followItem(before: unknown[], after: unknown[], index: number): number {
  const item = before[index];
  const match = matchItems(before, after).indexOf(index);
  if (idOf(after[match])) return match;
  // An item without an id is known by its position, unless items were added, removed or moved.
  const hasMovedHere = (other: unknown, i: number): boolean =>
    i !== index && equal(other, after[index]) && !equal(other, after[i]);
  if (before.length === after.length && !before.some(hasMovedHere)) return match;
  return equal(item, after[index]) ? index : after.findIndex((other) => equal(item, other));
}

function isBranch(value: unknown): value is Fields {
  return Array.isArray(value) || isPlain(value);
}
