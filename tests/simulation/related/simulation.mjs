import { resetEnvironment } from '../environment.mjs';
import { finish } from './ending.mjs';
import { Excused, EXCUSES } from './excuses.mjs';
import { PLAINEST_SETUP, sequenceAt } from './sequences.mjs';
import { World } from './world.mjs';

/** Takes and gives the same as `../play.mjs`. */
async function play(keel, { setup, moves }, trace) {
  resetEnvironment();
  Error.stackTraceLimit = trace ? 10 : 0;
  const world = new World(keel, setup);
  try {
    await world.start(trace);
    for (const move of moves) if (world.perform(move)) await world.endTask();
    await finish(world);
    return { excuses: [], metPlainList: world.model.isExact };
  } catch (error) {
    if (error instanceof Excused) return { excuses: [error.excuse] };
    return { excuses: [], error, check: error.check ?? `throws ${error.code ?? error}` };
  } finally {
    world.destroy();
  }
}

export const RELATED = {
  play,
  sequenceAt,
  sequences: Number(process.env.SEQUENCES ?? 600),
  plainestSetup: PLAINEST_SETUP,
  excuses: EXCUSES,
};
