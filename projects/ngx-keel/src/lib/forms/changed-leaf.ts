import { Fields, fieldsOfBoth, isPlain } from '../values/objects';
import { createQuickCheck } from '../values/quick-check';

/** Giving up at this depth is the way out of a cycle. */
const MAX_DEPTH = 32;

/**
 * The path of the one leaf in which two values differ, if it is of a kind that is typed or dragged.
 * There is none if several differ, if an item or an object came or went, or for a boolean.
 */
export function changedLeaf(
  before: unknown,
  after: unknown,
  path: string[] = [],
): string | undefined {
  if (!isBranch(before) || !isBranch(after)) {
    const isTyped = [before, after].every((one) => !isBranch(one) && typeof one !== 'boolean');
    return isTyped ? JSON.stringify(path) : undefined;
  }
  const isSame = createQuickCheck();
  const keys = fieldsOfBoth(before, after).filter((key) => !isSame(before[key], after[key]));
  const isResized = Array.isArray(before) && before.length !== after['length'];
  if (keys.length !== 1 || isResized || path.length > MAX_DEPTH) return undefined;
  const [key] = keys;
  return changedLeaf(before[key], after[key], [...path, key]);
}

function isBranch(value: unknown): value is Fields {
  return Array.isArray(value) || isPlain(value);
}
