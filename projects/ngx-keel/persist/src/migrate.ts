import { Opened } from './format';
import { Settings } from './options';

/** Brings stored data up to the present version. Throws if a migration is missing or fails. */
export function migrate<T>(stored: Opened, { version, migrations }: Settings<T>): unknown {
  let value = stored.decode();
  for (let next = stored.version + 1; next <= version; next++) {
    const name = `migrations[${next}]`;
    if (!migrations[next]) {
      if (next === 1) continue;
      throw new Error(`${name} is missing`);
    }
    const old = value;
    try {
      value = migrations[next](old);
    } catch (cause) {
      throw new Error(`${name} threw ${cause}`, { cause });
    }
    if (value === undefined && old !== undefined) throw new Error(`${name} returned nothing`);
    if (typeof (value as PromiseLike<unknown> | undefined)?.then === 'function') {
      throw new Error(`${name} returned a promise`);
    }
  }
  return value;
}
