// The end of every sequence: the network turns good, and everything has to come right.
import { advanceClock } from '../environment.mjs';
import { TABLES } from './client.mjs';
import { checkReloaded } from './queries.mjs';
import { checkAgainstServer } from './screen.mjs';
import { discard, retry } from './user-moves.mjs';

const MOST_ROUNDS = 50;
const LONGEST_PAUSE = 60_000;
const REFUSALS = [403, 409, 422];

export async function finish(world) {
  const { client, watch } = world;
  await world.endTask();
  world.log(() => 'the network turns good');
  await comeToRest(world);
  // What is refused again can only be discarded.
  for (const act of [retry, discard]) {
    if (!stalledRowsOf(client).length) break;
    world.log(() => `${act.name} of each stalled row`);
    for (const { table, id } of stalledRowsOf(client)) act(world, table, id);
    await comeToRest(world);
  }
  const [left] = stalledRowsOf(client);
  if (left) watch.fail('discard ends every stall', `${left.table} #${left.id}`);
  checkAgainstServer(world);

  world.log(() => 'every query reloads, and the table loads all its pages');
  client.showsAllLines.set(true);
  for (const table of TABLES) client.syncs[table].reload();
  await comeToRest(world);
  for (let round = 0; round < MOST_ROUNDS && client.page.hasMore(); round++) {
    client.page.loadMore();
    await comeToRest(world);
  }
  checkReloaded(world);
  checkAgainstServer(world);
}

const stalledRowsOf = ({ syncs }) =>
  TABLES.flatMap((table) => syncs[table].stalled().map((id) => ({ table, id })));

async function comeToRest(world) {
  const { network, watch } = world;
  await world.endTask();
  for (let round = 0; round < MOST_ROUNDS; round++) {
    if (!network.requests.length) {
      advanceClock(LONGEST_PAUSE);
      await world.endTask();
    }
    if (!network.requests.length) return checkNothingHangs(world);
    await world.respondToAll();
  }
  watch.fail('the requests come to an end', `they go on after ${MOST_ROUNDS} rounds`);
}

async function checkNothingHangs({ client, setup, watch, openCalls }) {
  const check = 'nothing hangs';
  for (const table of TABLES) {
    const sync = client.syncs[table];
    if (sync.unsaved() !== sync.stalled().length || sync.saving.isActive) {
      watch.fail(check, `some ${table} are neither saved nor stalled`);
    }
    for (const id of sync.stalled()) {
      const error = sync.errorOf(id);
      const isKept = setup.keep && REFUSALS.includes(error?.status);
      if (isKept || watch.doubtsOfCreates.has(error)) continue;
      watch.fail('a row stalls for a stated reason', `${table} #${id}: ${error?.code ?? error?.status}`);
    }
  }
  for (const [name, { loading }] of Object.entries({ ...client.queries, ...client.syncs })) {
    if (loading.isActive) watch.fail(check, `${name} is still loading`);
  }
  // A promise may be the end of a long chain.
  if (openCalls.size) await new Promise(setImmediate);
  for (const { name } of openCalls) watch.fail('every promise ends', `that of ${name} does not`);
}
