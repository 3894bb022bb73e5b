/** A pause of this many ms ends a run of keystrokes. */
const PAUSE = 1000;

let runCount = 0;

/**
 * Makes a function that gives each write its `coalesce` word. The word stays the same while one
 * leaf of one row is written without a pause. A write with no `leaf` gets a word of its own.
 */
export function createCoalesceWords(): (row: unknown, leaf: string | undefined) => string {
  let last: { row: unknown; leaf: string | undefined; time: number } | undefined;
  let word: string;
  return (row, leaf) => {
    const time = Date.now();
    const goesOn = leaf && leaf === last?.leaf && row === last.row && time - last.time < PAUSE;
    if (!goesOn) word = `modelOf ${runCount++}`;
    last = { row, leaf, time };
    return word;
  };
}
