// What the network, the clock and a colleague may do.
import { advanceClock } from '../environment.mjs';
import { describeRow } from './network.mjs';
import { COLORS } from './server.mjs';

const RETRY_AFTER = new Headers({ 'Retry-After': '1' });

/** A move on one of the requests in flight, if there is any. */
const onRequest =
  (act) =>
  ({ network }, { pick, variant }) => {
    const request = network.requests.at(pick % network.requests.length);
    if (request) act(network, request, variant);
  };

export const NETWORK_MOVES = {
  arrive: onRequest((network, request) => network.arrive(request)),
  respond: onRequest((network, request) => network.respond(request)),
  respondAll(world) {
    const { network } = world;
    for (const request of [...network.requests]) {
      if (network.requests.includes(request)) network.respond(request);
      world.check();
    }
  },
  // A server that has acted neither refuses nor defers.
  refuse: onRequest((network, request) =>
    network.respond(request, request.response ?? { status: 403 }),
  ),
  defer: onRequest((network, request, variant) => {
    const deferral = { status: [503, 429][variant % 2], headers: RETRY_AFTER };
    network.respond(request, request.response ?? deferral);
  }),
  loseRequest: onRequest((network, request) => network.respond(request, { status: 504 })),
  loseResponse: onRequest((network, request) => {
    network.arrive(request);
    network.respond(request, { status: 504 });
  }),
  wait(world, { variant }) {
    const ms = [100, 1300, 30_000][variant % 3];
    world.log(() => `  ${ms} ms pass`);
    advanceClock(ms);
  },
  colleague(world, { pick, variant }) {
    const { server, network } = world;
    const orders = [...server.orders.values()].filter(
      ({ tag }) =>
        !network.requests.some((one) => one.action === 'create' && one.response?.body?.tag === tag),
    );
    const order = variant % 2 ? orders.at(pick % orders.length) : undefined;
    createOnServer(world, order ? { orderId: order.id } : { color: COLORS[(variant % 4) >> 1] });
  },
};

/** Somebody else creates an order, or with an `orderId` a line. */
export function createOnServer(world, { color, orderId }) {
  const { server, model } = world;
  const table = color ? 'orders' : 'lines';
  const tag = world.newToken(table[0]);
  const { body } = server.create({
    table,
    body: color ? { tag, color } : { tag, orderId, note: 'n' },
  });
  const parent = server.nameOf(server.orders.get(orderId));
  model.put(tag, { table, isThere: true, color, note: body.note, parent });
  world.log(() => `  a colleague creates ${describeRow(body)}`);
  return body;
}
