import { attemptEncoding, encode } from './encode';
import { seal } from './format';
import { encodeJson } from './json';
import { Settings } from './options';

/** The text that is stored for a value. Throws `NOT_ENCODABLE` if there can be none. */
export function storedTextOf<T>(value: T, settings: Settings<T>): string {
  const { key, version, format, toStored } = settings;
  const stored = toStored ? convert(value, toStored, key) : value;
  if (format === 'json') return encodeJson(stored, key);
  return seal(encode(stored, key, toStored ? 'in toStored' : 'with the option toStored'), version);
}

function convert<T>(value: T, toStored: (value: T) => unknown, key: string): unknown {
  const work = (): unknown => {
    const stored = toStored(value);
    if (stored === undefined && value !== undefined) throw new Error('toStored returned nothing');
    return stored;
  };
  return attemptEncoding(
    work,
    key,
    'Make toStored return what to store, or null, for every value.',
  );
}
