/** Remembers where a search succeeded last. */
export interface Cursor {
  searchFrom?: number;
}

/**
 * Like `items.some(test)`, but it starts at the last match. When the items of a long array stop
 * matching one by one, repeated calls then do not pass over the same ones again.
 */
export function someFrom<T>(
  cursor: Cursor,
  items: readonly T[],
  test: (item: T) => boolean,
): boolean {
  const start = cursor.searchFrom ?? 0;
  for (let i = 0; i < items.length; i++) {
    const index = (start + i) % items.length;
    if (!test(items[index])) continue;
    if (i) cursor.searchFrom = index;
    return true;
  }
  return false;
}
