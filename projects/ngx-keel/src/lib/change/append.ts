/** One empty array for all, which saves making new ones. `append` never adds to it. */
export const EMPTY: never[] = [];

/**
 * `push`, except that an empty array is left alone: the first push would reserve 16 more places.
 */
export function append<T>(items: T[] | undefined, item: T): T[] {
  if (!items?.length) return [item];
  items.push(item);
  return items;
}
