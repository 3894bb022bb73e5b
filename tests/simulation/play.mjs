import { resetEnvironment } from './environment.mjs';
import { finish } from './world/ending.mjs';
import { World } from './world/world.mjs';

/**
 * Plays a sequence on `keel`, a build of the library. Gives the excuses that it needed and, if it
 * failed, the name of the check and its error. `trace` is an array to write the story into.
 */
export async function play(keel, { setup, moves }, trace) {
  resetEnvironment();
  // Stacks are slow to make, and only a story shows one.
  Error.stackTraceLimit = trace ? 10 : 0;
  const world = new World(keel, setup, trace);
  try {
    await world.start();
    // Any `await` lets the library's promises run, so there is none between the moves of one task.
    for (const move of moves) if (world.perform(move)) await world.endTask();
    await finish(world);
    return { excuses: world.excuses, metPlainList: !!world.clients[0].plainList };
  } catch (error) {
    return { excuses: world.excuses, error, check: error.check ?? `throws ${error.code ?? error}` };
  } finally {
    world.destroy();
  }
}
