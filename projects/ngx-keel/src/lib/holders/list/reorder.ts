import { addToGroup } from '../../values/add-to-group';
import { isListed, Row } from './row';
import { Rows } from './rows';

/** The position of a row that is not in the list. */
const NOWHERE = -1;

/**
 * Turns the list's `present` rows into the `wanted` ones, in one edit that moves as few as it can.
 */
export function reorder<T>(rows: Rows<T>, present: Row<T>[], wanted: Row<T>[]): void {
  const { order } = rows;
  if (!order.length) return rows.insert(0, wanted);

  const positions = wanted.map((row) => (isListed(row) ? order.positionOf(row) : NOWHERE));
  const stays = longestIncreasing(positions, order.length);
  const arrivingByGap = new Map<number, Row<T>[]>();
  let gap = 0;
  positions.forEach((position, i) => {
    if (position !== NOWHERE && stays[position]) gap++;
    else addToGroup(arrivingByGap, gap, wanted[i]);
  });
  rows.rearrange(
    present.filter((_, position) => !stays[position]),
    () => Array.from(arrivingByGap, ([index, span]) => order.spanAt(index, span)),
  );
}

/**
 * Finds a longest increasing subsequence of `positions`: the most rows that are in the wanted order
 * already. The result has a 1 at each of its positions.
 */
function longestIncreasing(positions: number[], length: number): Uint8Array {
  // ends[n] is the lowest position in which a subsequence of n + 1 positions ends so far.
  const ends: number[] = [];
  const predecessors = new Int32Array(length);
  for (const position of positions) {
    if (position === NOWHERE) continue;
    // A binary search for the first end above it. Most rows extend the longest, and skip that.
    let high = ends.length;
    let low = high && ends[high - 1] < position ? high : 0;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ends[middle] < position) low = middle + 1;
      else high = middle;
    }
    predecessors[position] = low ? ends[low - 1] : NOWHERE;
    ends[low] = position;
  }
  const flags = new Uint8Array(length);
  for (let at = ends.at(-1) ?? NOWHERE; at !== NOWHERE; at = predecessors[at]) flags[at] = 1;
  return flags;
}
