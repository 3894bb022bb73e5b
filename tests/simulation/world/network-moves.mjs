// What the network, the server and the clock may do. A move gives `false` if it had nothing to act on.
import { advanceClock, isVisible, setOnline, setVisible } from '../environment.mjs';
import { MAY_HAVE_ARRIVED } from '../oracle/responses.mjs';
import { patchOf } from '../rows.mjs';

const RETRY_AFTER = new Headers({ 'Retry-After': '1' });
const inDoubt = (variant) => ({ status: MAY_HAVE_ARRIVED[variant % MAY_HAVE_ARRIVED.length] });

/** A move on one of the requests in flight, if there is any. */
const onRequest =
  (act) =>
  ({ world: { network } }, { pick, variant }) => {
    const request = network.requests.at(pick % network.requests.length);
    return !!request && act(network, request, variant);
  };

/** A move that ends a request with the response that `responseTo` gives. */
const ending = (responseTo) =>
  onRequest((network, request, variant) =>
    network.respond(request, responseTo(network, request, variant)),
  );

function catchUp(client, network) {
  while (client.pushes.length) {
    network.push(client);
    client.world.check();
  }
}

export const NETWORK_MOVES = {
  arrive: onRequest((network, request) => network.arrive(request)),
  respond: ending((network, request) => network.arrive(request)),
  respondEmpty: ending((network, request) => {
    const response = network.arrive(request);
    const mustSayMore =
      ['load', 'run'].includes(request.action) || response.isRetry || !response.body;
    return mustSayMore ? response : { body: null };
  }),
  // A server that has acted neither refuses nor defers.
  refuse: ending((_, request, variant) => request.response ?? { status: [422, 403][variant % 2] }),
  defer: ending(
    (_, request, variant) =>
      request.response ?? { status: [503, 429][variant % 2], headers: RETRY_AFTER },
  ),
  /** A refusal that may come after the server has acted. */
  crash: ending((network, request, variant) => {
    if (variant % 2) network.arrive(request);
    return { status: 500 };
  }),
  loseRequest: ending((_, __, variant) => inDoubt(variant)),
  loseResponse: ending((network, request, variant) => {
    network.arrive(request);
    return inDoubt(variant);
  }),

  push: (client) => client.pushes.length > 0 && client.world.network.push(client),
  /** Somebody else edits or removes a row, and the client hears all that there is to hear. */
  pushOfColleague(client, { pick, leaf, variant }) {
    const { server, network, setup } = client.world;
    const row = server.rows.get(client.rowAt(pick)?.id);
    if (!row || !setup.pushes) return false;
    if (variant % 4 === 3) server.remove(row);
    else server.update({ id: row.id, body: patchOf(row, leaf, `z-${client.newToken()}`) });
    return catchUp(client, network);
  },
  pushAll: (client) => client.pushes.length > 0 && catchUp(client, client.world.network),
  dropPush: (client) => client.world.network.dropPush(client),

  wait({ world }, { variant }) {
    const ms = [100, 10, 1300, 30_000][variant % 4];
    world.log(() => `  ${ms} ms pass`);
    advanceClock(ms);
  },
  connection({ world }) {
    world.log(() => `  the browser goes ${navigator.onLine ? 'offline' : 'online'}`);
    if (navigator.onLine) setOnline(false);
    else goOnline(world);
  },
  visibility({ world }) {
    world.log(() => `  the page is ${isVisible() ? 'hidden' : 'shown'}`);
    for (const { oracle } of world.clients) {
      if (isVisible()) oracle.endDelays();
      else if (navigator.onLine) oracle.loads.cameBack();
    }
    setVisible(!isVisible());
  },
};

export function goOnline({ clients }) {
  if (navigator.onLine) return;
  for (const { oracle } of clients) {
    oracle.cameOnline();
    if (isVisible()) oracle.loads.cameBack();
  }
  setOnline(true);
}
