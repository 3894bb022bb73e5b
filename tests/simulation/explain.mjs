// Turns a failing sequence into a short story.
import { play } from './play.mjs';
import { PLAINEST_SETUP } from './sequences.mjs';

/** Gives the smallest sequence that it can find for which `stillFails` holds. */
export async function shrink(sequence, stillFails) {
  for (let hasShrunk = true; hasShrunk; ) {
    hasShrunk = false;
    for (const simpler of simplerThan(sequence)) {
      hasShrunk = await stillFails(simpler);
      if (!hasShrunk) continue;
      sequence = simpler;
      break;
    }
  }
  return sequence;
}

function* simplerThan({ setup, moves }) {
  for (const length of [16, 4, 2, 1]) {
    for (let end = moves.length; end >= length; end -= Math.ceil(length / 2)) {
      yield { setup, moves: moves.toSpliced(end - length, length) };
    }
  }
  for (const [option, plain] of Object.entries(PLAINEST_SETUP)) {
    if (setup[option] !== plain) yield { setup: { ...setup, [option]: plain }, moves };
  }
  for (const [at, move] of moves.entries()) {
    for (const part of ['who', 'pick', 'variant', 'isRushed']) {
      if (move[part]) yield { setup, moves: moves.with(at, { ...move, [part]: 0 }) };
    }
  }
}

/** Shrinks a sequence, so that it still fails the same check. */
export function shrinkFailure(keel, sequence, check) {
  return shrink(sequence, async (simpler) => (await play(keel, simpler)).check === check);
}

/** Every move of a failing sequence, with the requests, responses and screens that it led to. */
export async function storyOf(keel, sequence) {
  const trace = [];
  const { error } = await play(keel, sequence, trace);
  const unusual = Object.entries(sequence.setup)
    .filter(([option, value]) => value !== PLAINEST_SETUP[option])
    .map(([option, value]) => `${option}: ${value}`);
  const verdict = error.check ? error.message : error.stack;
  return [`setup { ${unusual.join(', ')} }`, ...trace, `FAILED ${verdict}`].join('\n');
}
