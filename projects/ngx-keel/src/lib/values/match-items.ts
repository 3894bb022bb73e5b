import { equal } from './equal';
import { Fields, isObject, isPlain } from './objects';

export function idOf(item: unknown): unknown {
  return isObject(item) ? item['id'] : undefined;
}

/**
 * For each item of `next`, the index of its earlier version in `old`, if it has one. An item is
 * known by its `id`, or without one by its position. It stays the same item when a server gives it
 * an id.
 */
export function matchItems(old: unknown[], next: unknown[]): (number | undefined)[] {
  const byId = new Map<unknown, number>();
  old.forEach((item, index) => byId.set(idOf(item), index));
  byId.delete(undefined);
  const withNewId: number[] = [];
  const matches = next.map((item, index) => {
    const id = idOf(item);
    const match = id === idOf(old[index]) ? index : byId.get(id);
    byId.delete(id);
    if (match === undefined && id !== undefined) withNewId.push(index);
    return match;
  });

  const matched = new Set(matches);
  const missing = [...old.keys()].filter((index) => !matched.has(index) && isPlain(old[index]));
  let turn = 0;
  for (const index of withNewId) {
    const item = old[missing[turn]] as Fields | undefined;
    // If the numbers differ, someone else has added or removed an item, and order proves nothing.
    const wasWaitingForId = !idOf(item) && missing.length === withNewId.length;
    if (item && (wasWaitingForId || isSavedAs(item, next[index] as Fields))) {
      matches[index] = missing[turn++];
    }
  }
  return matches;
}

/** Whether `saved` has the fields of `item`, apart from the id and a server's usual formatting. */
function isSavedAs(item: Fields, saved: Fields): boolean {
  const bare = (value: unknown): unknown =>
    typeof value !== 'string' ? value : isNaN(+value) ? value.trim() : +value;
  return Object.keys(item).every((key) => key === 'id' || equal(bare(item[key]), bare(saved[key])));
}
