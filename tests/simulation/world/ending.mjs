// The end of every sequence: the network turns good, and everything has to come right.
import { advanceClock } from '../environment.mjs';
import { checkAgainstServer, checkNothingIsOwed } from '../oracle/at-rest.mjs';
import { checkRunsHaveEnded } from '../oracle/runs.mjs';
import { LONGEST_PAUSE } from '../oracle/timing.mjs';
import { describe } from '../rows.mjs';
import { fail } from '../violation.mjs';
import { discard, retry } from './application-moves.mjs';
import { goOnline } from './network-moves.mjs';

const MOST_ROUNDS = 50;

export async function finish(world) {
  const { server, clients } = world;
  const running = clients.filter(({ oracle }) => !oracle.isStopped);

  await world.endTask();
  // First without any help, since a retry or a reload could hide a difference.
  world.log(() => 'the network turns good');
  goOnline(world);
  await comeToRest(world);
  for (const client of clients) checkNothingIsOwed(client);
  for (const { oracle } of clients) checkRunsHaveEnded(oracle, true);
  for (const client of running) checkAgainstServer(client, server);
  comparePlainList(clients[0], server);

  // What is refused again, such as a kept update of a deleted row, can only be discarded.
  for (const act of [retry, discard]) {
    const stalled = running.flatMap(stalledRowsOf);
    if (!stalled.length) break;
    world.log(() => `${act.name} of each stalled row`);
    for (const { client, row, id } of stalled) act(client, row, id);
    await comeToRest(world);
  }
  world.log(() => 'every client reloads');
  for (const client of running) {
    client.askForLoad(() => (client.page() ? client.page.set(0) : client.sync.reload()));
  }
  await comeToRest(world);
  for (const client of running) checkReloaded(client, server);
}

function stalledRowsOf(client) {
  const { rows } = client.oracle;
  return client.sync.stalled().flatMap((id) => {
    // A deleted row may have had the id too, and an excused row may be under any id that it has had.
    // Only an excused row can be under an id that the oracle has never seen.
    const row =
      rows.findLast((one) => one.idInList === id && (one.isShown || one.hasWork)) ??
      rows.findLast((one) => one.excuse && (one.idInList === id || one.heldIds.has(id))) ??
      rows.findLast((one) => one.excuse);
    return row ? { client, row, id } : [];
  });
}

async function comeToRest(world) {
  const { network, clients } = world;
  await world.endTask();
  let isQuiet = false;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    for (const request of network.requests) {
      if (!network.requests.includes(request)) continue;
      network.respond(request, network.arrive(request));
      await world.endTask();
    }
    for (const client of clients) {
      while (client.pushes.length) {
        network.push(client);
        await world.endTask();
      }
    }
    // With `refresh`, every pause ends in one more load.
    if (isQuiet && !network.requests.length) return;
    advanceClock(LONGEST_PAUSE);
    await world.endTask();
    if (!network.requests.length) return;
    isQuiet = network.requests.every(({ isBackground }) => isBackground);
  }
  fail('the requests come to an end', `they go on after ${MOST_ROUNDS} rounds`);
}

/** The promise is for one client that nothing was refused to, and whose rows are all accounted for. */
function comparePlainList(client, server) {
  const { oracle } = client;
  const isInDoubt = (row) => row.excuse || row.wish;
  if (oracle.hasHadSetback || oracle.rows.some(isInDoubt)) client.plainList = undefined;
  const isMeant = ({ tag }) => oracle.staleTags.get(tag) !== 'lostCreate';
  client.plainList?.checkAgainst([...server.rows.values()].filter(isMeant));
}

function checkReloaded({ list, sync }, server) {
  const [shown, saved] = [list.value(), [...server.rows.values()]].map((rows) =>
    rows.map(describe).join(', '),
  );
  if (shown !== saved) fail('a reload shows the server', `${shown}, and not ${saved}`);
  if (sync.unsaved() || sync.saving.isActive || sync.loading.isActive) {
    fail('nothing is left unsaved or busy', `unsaved() is ${sync.unsaved()}`);
  }
}
