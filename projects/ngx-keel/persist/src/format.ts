import { parse } from 'devalue';

// Format 1 is `ngx-keel:1:<checksum>:<version>:<devalue>`. No JSON starts like that.
const FORMAT = 1;
const ANY_FORMAT = /^ngx-keel:(\d+):/;
const FORMAT_1 = /^ngx-keel:1:([\da-f]{8}):((\d+):(.*))$/s;

/** Stored text, split into its version and its data. */
export interface Opened {
  /** The application's version: 0 for plain JSON, and `Infinity` in a format of the future. */
  readonly version: number;
  /** A separate call, because newer data may hold types that this release cannot decode. */
  decode(): unknown;
}

export function seal(encoded: string, version: number): string {
  const body = `${version}:${encoded}`;
  return `ngx-keel:${FORMAT}:${checksum(body)}:${body}`;
}

/** Throws if the text is damaged. */
export function open(stored: string): Opened {
  // `trim` removes a byte-order mark too.
  const text = stored.trim();
  const format = ANY_FORMAT.exec(text)?.[1];
  if (!format) return { version: 0, decode: () => JSON.parse(text) };
  if (Number(format) > FORMAT) return { version: Infinity, decode: () => undefined };
  const [, sum, body = '', version, encoded] = FORMAT_1.exec(text) ?? [];
  if (sum !== checksum(body)) throw new Error('the text was cut short or altered');
  return { version: Number(version), decode: () => parse(encoded) };
}

/**
 * 32-bit FNV-1a over UTF-16 code units. Without it, a changed digit would read as another value.
 */
function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}
