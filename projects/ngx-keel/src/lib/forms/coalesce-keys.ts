/** After a pause of this many ms, typing starts a new undo step. */
const PAUSE = 1000;

let keyCount = 0;

/**
 * Makes a function that gives each write its `coalesce` key. The key stays the same while one leaf
 * of one row is written without a pause. A write with no `leaf` gets a key of its own.
 */
export function createCoalesceKeys(): (row: unknown, leaf: string | undefined) => string {
  let last: { row: unknown; leaf: string | undefined; time: number } | undefined;
  let key: string;
  return (row, leaf) => {
    const time = Date.now();
    const continues = leaf && leaf === last?.leaf && row === last.row && time - last.time < PAUSE;
    if (!continues) key = `modelOf ${keyCount++}`;
    last = { row, leaf, time };
    return key;
  };
}
