import { citiesById } from './cities.mjs';

/** @import { IncomingMessage } from 'node:http' */
/** @import { Stop } from '../src/app/model' */

const MAX_BODY_BYTES = 1_000_000;
const MAX_LATENCY = 10_000;
const MAX_NIGHTS = 99;
const MAX_NOTE_LENGTH = 80;

/** A refusal or a failure, with a message for the person who asked. */
export class HttpError extends Error {
  /** @param {number} status @param {string} message @param {string} [field] The one at fault. */
  constructor(status, message, field) {
    super(message);
    this.status = status;
    this.errors = field && { [field]: [message] };
  }
}

/** @param {boolean} valid @param {string} message @param {string} [field] */
function check(valid, message, field) {
  if (!valid) throw new HttpError(400, message, field);
}

/** @param {number} value @param {number} min @param {number} max */
const isWholeBetween = (value, min, max) => Number.isInteger(value) && value >= min && value <= max;

/** @param {IncomingMessage} request */
export function readLatency(request) {
  const latency = Number(request.headers['x-latency'] ?? 0);
  check(isWholeBetween(latency, 0, MAX_LATENCY), `X-Latency must be 0 to ${MAX_LATENCY} ms.`);
  return latency;
}

/** @param {URLSearchParams} query */
export function readArea(query) {
  const area = ['west', 'south', 'east', 'north'].map((side) => Number(query.get(side) || NaN));
  const [west, south, east, north] = area;
  check(
    area.every(Number.isFinite) && west < east && south < north,
    'An area needs west below east and south below north, in degrees.',
  );
  return area;
}

/** @param {IncomingMessage} request */
async function readJson(request) {
  const chunks = [];
  let size = 0;
  for await (const chunk of request) {
    size += chunk.length;
    if (size <= MAX_BODY_BYTES) chunks.push(chunk);
  }
  if (size > MAX_BODY_BYTES) throw new HttpError(413, 'The body is over 1 MB.');
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw new HttpError(400, 'The body is not JSON.');
  }
}

/** @param {IncomingMessage} request @returns {Promise<object>} */
export async function readFields(request) {
  const body = await readJson(request);
  const isObject = typeof body === 'object' && body !== null && !Array.isArray(body);
  check(isObject, 'The body must be an object.');
  return body;
}

/**
 * The fields of a valid stop, with the server's own facts about its city. Others are left out.
 * @param {any} stop
 * @returns {Omit<Stop, 'id'>}
 */
export function checkStop(stop) {
  const { rank, nights, note } = stop;
  const city = citiesById.get(stop.city?.id);
  if (!city) throw new HttpError(400, 'A stop needs a known city.', 'city');
  check(Number.isFinite(rank), 'A stop needs a number as its rank.', 'rank');
  check(isWholeBetween(nights, 1, MAX_NIGHTS), `A stop has 1 to ${MAX_NIGHTS} nights.`, 'nights');
  check(
    typeof note === 'string' && note.length <= MAX_NOTE_LENGTH,
    `A note is text of ${MAX_NOTE_LENGTH} characters at most.`,
    'note',
  );
  return { city, rank, nights, note };
}
