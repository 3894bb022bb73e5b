import { checkStop, HttpError } from './input.mjs';

/** @import { Stop } from '../src/app/model' */

const MAX_STOPS = 100;

/** The stops of one trip, in memory. Ids count up, and none is used twice. */
export function createStops() {
  /** @type {Map<string, Stop>} */
  const stops = new Map();
  let lastId = 0;

  /** @param {string} id */
  function find(id) {
    const stop = stops.get(id);
    if (!stop) throw new HttpError(404, 'The stop is not in the trip any more.');
    return stop;
  }

  /** @param {Stop} stop */
  function keep(stop) {
    stops.set(`${stop.id}`, stop);
    return stop;
  }

  return {
    list: () => [...stops.values()],
    find,
    /** @param {object} fields */
    create(fields) {
      const valid = checkStop(fields);
      if (stops.size >= MAX_STOPS)
        throw new HttpError(409, `A trip has ${MAX_STOPS} stops at most.`);
      return keep({ id: ++lastId, ...valid });
    },
    /** @param {string} id @param {object} fields */
    update(id, fields) {
      const stop = find(id);
      return keep({ id: stop.id, ...checkStop({ ...stop, ...fields }) });
    },
    /** @param {string} id */
    remove(id) {
      find(id);
      stops.delete(id);
    },
  };
}
