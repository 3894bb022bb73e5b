import { setTimeout as sleep } from 'node:timers/promises';
import { cities, searchCities, settledPoints } from './cities.mjs';
import { HttpError, readArea, readLatency, readTrip } from './input.mjs';
import { readUpload } from './upload.mjs';

/** @import { IncomingMessage, RequestListener } from 'node:http' */
/** @import { SavedTrip } from '../src/app/model' */

/**
 * The demo's API, with a trip of its own in memory. Any request can ask to be slow
 * (`X-Latency: <ms>`) or to fail (`X-Fail: true`).
 * @returns {RequestListener}
 */
export function createApi() {
  /** @type {SavedTrip} */
  let trip = { revision: 0, stops: [] };

  /** @type {Record<string, (query: URLSearchParams, request: IncomingMessage) => unknown>} */
  const routes = {
    'GET /api/cities': () => cities,
    'GET /api/search': (query) => searchCities(query.get('q') ?? ''),
    'GET /api/map': (query) => settledPoints(readArea(query)),
    'POST /api/upload': (_, request) => readUpload(request),
    'GET /api/trip': () => trip,
    'PUT /api/trip': async (_, request) => {
      const { revision, stops } = await readTrip(request);
      if (revision !== trip.revision) throw new HttpError(409, 'The trip was changed elsewhere.');
      trip = { revision: revision + 1, stops };
      return trip;
    },
  };

  /** @param {IncomingMessage} request */
  async function answer(request) {
    const { pathname, searchParams } = new URL(request.url ?? '/', 'http://localhost');
    const route = routes[`${request.method} ${pathname}`];
    if (!route) throw new HttpError(404, `There is no ${request.method} ${pathname}.`);
    await sleep(readLatency(request), undefined, { ref: false });
    if (request.headers['x-fail'] === 'true') throw new HttpError(503, 'The server is failing.');
    return route(searchParams, request);
  }

  return async (request, response) => {
    const body = await answer(request).catch((error) => {
      response.statusCode = error.status ?? 500;
      return { message: error.message };
    });
    response.setHeader('Content-Type', 'application/json');
    response.setHeader('Cache-Control', 'no-store');
    response.end(JSON.stringify(body));
  };
}
