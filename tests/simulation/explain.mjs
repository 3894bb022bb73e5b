// Turns a failing sequence into a short story. `simulation` is one of `simulations.mjs`.

/** Gives the smallest sequence that it can find for which `stillFails` holds. */
export async function shrink({ plainestSetup }, sequence, stillFails) {
  let best = sequence;
  const attempt = async (change) => {
    if (await stillFails({ ...best, ...change })) best = { ...best, ...change };
  };
  for (let previous; previous !== best;) {
    previous = best;
    for (const length of [8, 2, 1]) {
      for (let end = best.moves.length; end >= length; end -= Math.ceil(length / 2)) {
        if (end > best.moves.length) continue;
        await attempt({ moves: best.moves.toSpliced(end - length, length) });
      }
    }
    for (const [option, plain] of Object.entries(plainestSetup)) {
      // Two clients need pushes.
      if (option === 'pushes' && best.setup.clients > 1) continue;
      if (best.setup[option] !== plain)
        await attempt({ setup: { ...best.setup, [option]: plain } });
    }
    for (let at = 0; at < best.moves.length; at++) {
      for (const part of ['who', 'pick', 'isRushed']) {
        const move = best.moves[at];
        if (move[part]) await attempt({ moves: best.moves.with(at, { ...move, [part]: 0 }) });
      }
    }
  }
  return best;
}

/** Shrinks a sequence, so that it still fails the same check. */
export function shrinkFailure(simulation, keel, sequence, check) {
  const stillFails = async (simpler) => (await simulation.play(keel, simpler)).check === check;
  return shrink(simulation, sequence, stillFails);
}

/** Every move of a failing sequence, with the requests, responses and screens that it led to. */
export async function storyOf({ play, plainestSetup }, keel, sequence) {
  const trace = [];
  const { error } = await play(keel, sequence, trace);
  const unusual = Object.entries(sequence.setup)
    .filter(([option, value]) => value !== plainestSetup[option])
    .map(([option, value]) => `${option}: ${value}`);
  const verdict = error.check ? error.message : error.stack;
  return [`setup { ${unusual.join(', ')} }`, ...trace, `FAILED ${verdict}`].join('\n');
}
