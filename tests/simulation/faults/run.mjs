// Shows that the simulation catches each deliberate fault. To try only some, give part of a name, or a world.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { shrink, storyOf } from '../explain.mjs';
import { BUNDLE, loadLibrary } from '../library.mjs';
import { SEED } from '../sequences.mjs';
import { SIMULATIONS } from '../simulations.mjs';
import { FAULTS } from './faults.mjs';

const MOST_SEQUENCES = 10_000;

const sound = await loadLibrary();
const source = readFileSync(BUNDLE, 'utf8');

/** The library's own assertion is turned off, so that it is the oracle that has to notice. */
const NO_ASSERTION = [
  'function assertTransition(',
  'function assertTransition() {}\nfunction unused(',
];

function withFault({ name, replacements }) {
  return [NO_ASSERTION, ...replacements].reduce((text, [pattern, replacement]) => {
    const parts = text.split(pattern);
    if (parts.length === 2) return parts.join(replacement);
    throw new Error(
      `"${name}": the bundle has this ${parts.length - 1} times, not once: ${pattern}`,
    );
  }, source);
}

/** The first sequence that fails because of the fault, shrunk. */
async function findCatch(simulation, faulty) {
  const { play, sequenceAt } = simulation;
  const catches = async (sequence) =>
    (await play(faulty, sequence)).error && !(await play(sound, sequence)).error;
  for (let index = 0; index < MOST_SEQUENCES; index++) {
    const sequence = sequenceAt(SEED, index);
    if (await catches(sequence))
      return { index, sequence: await shrink(simulation, sequence, catches) };
  }
  return undefined;
}

const wanted = process.argv[2] ?? '';
const faults = FAULTS.map((fault) => ({ world: 'single', ...fault })).filter(
  ({ name, world }) => name.includes(wanted) || world === wanted,
);
if (!faults.length) throw new Error(`No fault has "${wanted}" in its name.`);
const bundles = faults.map(withFault);

// Inside the repository, so that the copies find Angular.
const temporary = fileURLToPath(new URL('../../../tmp', import.meta.url));
mkdirSync(temporary, { recursive: true });
const folder = mkdtempSync(join(temporary, 'faults-'));
try {
  for (const [number, { name, world }] of faults.entries()) {
    const simulation = SIMULATIONS[world];
    const path = join(folder, `${number}.mjs`);
    writeFileSync(path, bundles[number]);
    const faulty = await loadLibrary(path);
    const caught = await findCatch(simulation, faulty);
    if (!caught) {
      console.log(`MISSED in ${MOST_SEQUENCES} sequences: ${name}`);
      process.exitCode = 1;
      continue;
    }
    const { check } = await simulation.play(faulty, caught.sequence);
    console.log(`caught: ${name}\n  by "${check}", in sequence ${caught.index}`);
    if (faults.length === 1) console.log(await storyOf(simulation, faulty, caught.sequence));
  }
} finally {
  rmSync(folder, { recursive: true });
}
