/** A pause of this many ms ends a run of keystrokes. */
const PAUSE = 1000;

let runCount = 0;

/**
 * Makes a function that gives each write its `coalesce` word. The word stays the same while one
 * leaf of one row is written without a pause. A write with no `leaf` gets a word of its own.
 */
export function createRuns(): (id: unknown, leaf: string | undefined) => string {
  let last: { id: unknown; leaf: string | undefined; time: number } | undefined;
  let word: string;
  return (id, leaf) => {
    const time = Date.now();
    const goesOn = leaf && leaf === last?.leaf && id === last.id && time - last.time < PAUSE;
    if (!goesOn) word = `modelOf ${runCount++}`;
    last = { id, leaf, time };
    return word;
  };
}
