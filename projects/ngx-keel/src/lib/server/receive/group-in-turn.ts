import { addToGroup } from '../../values/add-to-group';

/** Groups items by key, and makes a function that hands out a key's items one by one, in order. */
export function groupInTurn<T>(
  items: readonly T[],
  keyOf: (item: T) => unknown,
): (key: unknown) => T | undefined {
  const groups = new Map<unknown, T[]>();
  for (const item of [...items].reverse()) addToGroup(groups, keyOf(item), item);
  return (key) => groups.get(key)?.pop();
}
