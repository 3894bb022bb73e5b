import { setTimeout as sleep } from 'node:timers/promises';
import { cities, searchCities, settledPoints } from './cities.mjs';
import { HttpError, readArea, readFields, readLatency } from './input.mjs';
import { createStops } from './stops.mjs';
import { readUpload } from './upload.mjs';

/** @import { IncomingMessage, RequestListener } from 'node:http' */
/** @typedef {{ request: IncomingMessage, query: URLSearchParams, id: string }} Call */

/** @type {Record<string, number>} */
const SUCCESS_STATUS = { 'POST /api/stops': 201, 'DELETE /api/stops/:id': 204 };

/**
 * The demo's API, with a trip of its own in memory. Any request can ask to be slow
 * (`X-Latency: <ms>`) or to fail (`X-Fail: true`), and a write to be refused (`X-Refuse: true`).
 * The trip answers 401 to `X-Session-Expired: true`.
 * @returns {RequestListener}
 */
export function createApi() {
  const stops = createStops();

  /** @type {Record<string, (call: Call) => unknown>} */
  const routes = {
    'GET /api/cities': () => cities,
    'GET /api/search': ({ query }) => searchCities(query.get('q') ?? ''),
    'GET /api/map': ({ query }) => settledPoints(readArea(query)),
    'POST /api/upload': ({ request }) => readUpload(request),
    'GET /api/stops': () => stops.list(),
    'POST /api/stops': async ({ request }) => stops.create(await readFields(request)),
    'GET /api/stops/:id': ({ id }) => stops.find(id),
    'PATCH /api/stops/:id': async ({ id, request }) => stops.update(id, await readFields(request)),
    'DELETE /api/stops/:id': ({ id }) => stops.remove(id),
  };

  /** @param {IncomingMessage} request */
  async function answer(request) {
    const { method, headers } = request;
    const { pathname, searchParams: query } = new URL(request.url ?? '/', 'http://localhost');
    const [, collection, id] = /^(\/api\/\w+)\/([^/]+)$/.exec(pathname) ?? [];
    const name = `${method} ${id ? `${collection}/:id` : pathname}`;
    if (!routes[name]) throw new HttpError(404, `There is no ${method} ${pathname}.`);

    await sleep(readLatency(request), undefined, { ref: false });
    if (headers['x-fail'] === 'true') throw new HttpError(503, 'The server is failing.');
    if (headers['x-session-expired'] === 'true' && pathname.startsWith('/api/stops')) {
      throw new HttpError(401, 'Your session has expired.');
    }
    if (headers['x-refuse'] === 'true' && method !== 'GET') {
      throw new HttpError(403, 'The server refuses edits.');
    }
    return {
      status: SUCCESS_STATUS[name] ?? 200,
      body: await routes[name]({ request, query, id }),
    };
  }

  return async (request, response) => {
    const { status, body } = await answer(request).catch((error) => ({
      status: error.status ?? 500,
      body: { message: error.message, errors: error.errors },
    }));
    // It tells the client that the request was turned away, so even a create is safe to retry.
    if (status === 503) response.setHeader('Retry-After', '1');
    response.writeHead(status, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' });
    response.end(JSON.stringify(body));
  };
}
