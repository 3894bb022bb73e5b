import { equal } from '../values/equal';
import { idOf, matchItems } from '../values/match-items';
import { Fields, fieldsOfBoth, isObject, isPlain, copyWith } from '../values/objects';

/** The keys that lead from a value to one of its parts. */
export type Path = readonly string[];

/** Deeper objects count as changed whole, so that a long chain cannot overflow the stack. */
const MAX_DEPTH = 32;

/**
 * One entry for each difference between two values: the path of a leaf of a kind that is typed or
 * dragged, or `undefined` for a boolean, and for an item or an object that came or went.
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

/** `value` with another leaf, or with none for `undefined`. Only what is on the path is copied. */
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
 * The path in `after` of the leaf that has `path` in `before`: an array item on the way may have
 * moved. There is none if an item or an object on the way has left.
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
 * Gives the objects on the way to a leaf the symbol keys of their earlier versions. Signal Forms
 * marks an array's items so, in place, and replaces the field of an item that has lost its mark.
 */
export function passTagsOn(before: unknown, oldPath: Path, after: unknown, path: Path): void {
  for (let depth = 1; depth < path.length; depth++) {
    const old = leafAt(before, oldPath.slice(0, depth)) as Record<symbol, unknown>;
    const next = leafAt(after, path.slice(0, depth)) as object;
    // Unlike an assignment, this passes over a frozen object.
    for (const tag of Object.getOwnPropertySymbols(old)) Reflect.set(next, tag, old[tag]);
  }
}

/** Gives -1 when in doubt: typed text that showed in another item would be saved over that item's. */
function followItem(before: unknown[], after: unknown[], index: number): number {
  const item = before[index];
  const match = matchItems(before, after).indexOf(index);
  if (idOf(after[match])) return match;
  // An item without an id is known by its position while no item comes, goes or moves there.
  const hasMovedHere = (other: unknown, i: number): boolean =>
    i !== index && equal(other, after[index]) && !equal(other, after[i]);
  if (before.length === after.length && !before.some(hasMovedHere)) return match;
  return equal(item, after[index]) ? index : after.findIndex((other) => equal(item, other));
}

function isBranch(value: unknown): value is Fields {
  return Array.isArray(value) || isPlain(value);
}
