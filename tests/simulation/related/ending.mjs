// The end of every sequence: the network turns good, and everything has to come right.
import { advanceClock } from '../environment.mjs';
import { TABLES } from './client.mjs';
import { checkNoneSkipped, checkReloaded } from './queries.mjs';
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
    if (!stalledRowsOf(world).length) break;
    world.log(() => `${act.name} of each stalled row`);
    for (const { table, row } of stalledRowsOf(world)) act(world, table, row);
    await comeToRest(world);
  }
  const [left] = stalledRowsOf(world);
  if (left) watch.fail('discard ends every stall', left.row.tag);
  checkAgainstServer(world);

  await loadAllPages(world);
  checkNoneSkipped(world);

  world.log(() => 'every query reloads');
  client.showsAllLines.set(true);
  for (const table of TABLES) client.syncs[table].reload();
  await comeToRest(world);
  await loadAllPages(world);
  checkReloaded(world);
  checkAgainstServer(world);
}

async function loadAllPages(world) {
  const { page } = world.client;
  for (let round = 0; round < MOST_ROUNDS && page.hasMore(); round++) {
    world.log(() => 'loadMore');
    page.loadMore();
    await comeToRest(world);
  }
}

/** A removed row may be stalled too, and has no tag to show. */
const stalledRowsOf = ({ client }) =>
  TABLES.flatMap((table) =>
    client.syncs[table]
      .stalled()
      .map((id) => ({ table, row: client[table].findById(id) ?? { id } })),
  );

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

/** The row, and the rows that it may wait for, directly or through others. */
function withAwaited(world, table, row) {
  const { client, server, model, setup } = world;
  const isRemoved = !row.tag;
  if (table === 'orders') {
    // An order's removal waits for the lines that it may have.
    const name = server.nameOf(server.orders.get(row.id));
    const hasHad = (line) => isRemoved && model.parentsOf(server.nameOf(line)).includes(name);
    const lines = client.lines.value().filter(hasHad);
    return [row, ...lines.flatMap((line) => withAwaited(world, 'lines', line))];
  }
  // A line waits for its order's create. A removed one waits for the removal that will delete it.
  if (!isRemoved) return [row, client.orders.findById(row.orderId)];
  const id = setup.cascade ? server.lines.get(row.id)?.orderId : undefined;
  if (id === undefined || client.orders.findById(id)) return [row];
  return [row, ...withAwaited(world, 'orders', { id })];
}

async function checkNothingHangs(world) {
  const { client, server, setup, watch, openCalls } = world;
  const check = 'nothing hangs';
  for (const table of TABLES) {
    const sync = client.syncs[table];
    if (sync.unsaved() !== sync.stalled().length || sync.saving.isActive) {
      watch.fail(check, `some ${table} are neither saved nor stalled`);
    }
  }
  for (const { table, row } of stalledRowsOf(world)) {
    const error = client.syncs[table].errorOf(row.id);
    const names = withAwaited(world, table, row).map((one) => server.nameOf(one));
    const isKept = setup.keep && REFUSALS.includes(error?.status);
    if (isKept || (error && names.some((name) => watch.mayBeCreated.has(name)))) continue;
    const detail = `${table} #${row.id}: ${error?.code ?? error?.status}`;
    watch.fail('a row stalls for a stated reason', detail, names);
  }
  for (const [name, { loading }] of Object.entries({ ...client.queries, ...client.syncs })) {
    if (loading.isActive) watch.fail(check, `${name} is still loading`);
  }
  // A promise may be the end of a long chain.
  if (openCalls.size) await new Promise(setImmediate);
  for (const { name } of openCalls) watch.fail('every promise ends', `that of ${name} does not`);
}
