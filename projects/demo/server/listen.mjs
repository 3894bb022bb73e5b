import { once } from 'node:events';
import { createServer } from 'node:http';

/**
 * Serves on loopback only, on a free port unless one is given.
 * @param {import('node:http').RequestListener} listener
 */
export async function listen(listener, port = 0) {
  const server = createServer(listener).listen(port, '127.0.0.1');
  await once(server, 'listening');
  const address = /** @type {import('node:net').AddressInfo} */ (server.address());
  return {
    port: address.port,
    url: `http://127.0.0.1:${address.port}`,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
