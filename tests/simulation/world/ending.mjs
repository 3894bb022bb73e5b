// The end of every sequence: the network turns good, and everything has to come right.
import { advanceClock, application, setOnline } from '../environment.mjs';
import { checkAgainstServer, checkNothingIsOwed } from '../oracle/at-rest.mjs';
import { describe } from '../rows.mjs';
import { fail } from '../violation.mjs';
import { retry } from './application-moves.mjs';

const LONGEST_PAUSE = 30_000;
const MOST_ROUNDS = 50;

export async function finish(world) {
  const { server, clients } = world;
  const running = clients.filter(({ oracle }) => !oracle.isStopped);

  // First without any help, since a retry or a reload could hide a difference.
  world.log(() => 'the network turns good');
  setOnline(true);
  await comeToRest(world);
  for (const client of clients) checkNothingIsOwed(client);
  for (const client of running) checkAgainstServer(client, server);
  comparePlainList(clients[0], server);

  world.log(() => 'stalled rows are retried, and every client reloads');
  for (const client of running) {
    const isStalled = ({ id }) => client.sync.statusOf(id) === 'stalled';
    for (const row of client.list.value().filter(isStalled)) retry(client, row);
  }
  await comeToRest(world);
  for (const { page, sync } of running) {
    page.set(0);
    void sync.reload();
  }
  application.tick();
  await comeToRest(world);
  for (const client of running) checkReloaded(client, server);
}

async function comeToRest(world) {
  const { network, clients } = world;
  await world.endTask();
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
    advanceClock(LONGEST_PAUSE);
    await world.endTask();
    if (!network.requests.length) return;
  }
  fail('the requests come to an end', `they go on after ${MOST_ROUNDS} rounds`);
}

/** The promise is for one client that nothing was refused to, and whose rows are all accounted for. */
function comparePlainList(client, server) {
  const { oracle } = client;
  const isInDoubt = (row) => row.excuse || row.wish;
  if (oracle.hasHadRefusal || oracle.rows.some(isInDoubt)) client.plainList = undefined;
  const isMeant = ({ tag }) => oracle.staleTags.get(tag) !== 'lostCreate';
  client.plainList?.checkAgainst([...server.rows.values()].filter(isMeant));
}

function checkReloaded({ list, sync, oracle }, server) {
  // A row that `history: false` took out while its create was in doubt is out of the reach of `retry`.
  const outOfReach = oracle.rows.filter((row) => row.isHidden && (row.wish || row.excuse)).length;
  const [shown, stored] = [list.value(), [...server.rows.values()]].map((rows) =>
    rows.map(describe).join(', '),
  );
  if (shown !== stored) fail('a reload shows the server', `${shown}, and not ${stored}`);
  if (sync.unsaved() > outOfReach || sync.saving.isActive || sync.loading.isActive) {
    fail('nothing is left unsaved or busy', `unsaved() is ${sync.unsaved()}`);
  }
}
