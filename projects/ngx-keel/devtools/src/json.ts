const TAG = '$keel';

const REVIVERS = new Map<unknown, (value: never) => unknown>([
  ['BigInt', (digits: string) => BigInt(digits)],
  ['Number', (name: string) => Number(name)],
  ['Date', (iso: string | null) => new Date(iso ?? NaN)],
  ['Map', (entries: [unknown, unknown][]) => new Map(entries)],
  ['Set', (members: unknown[]) => new Set(members)],
]);

/** A copy that survives `JSON.stringify` and still reads well in the monitor. */
export function toJson(value: unknown, ancestors = new Set<unknown>()): unknown {
  if (typeof value === 'bigint') return tagged('BigInt', String(value));
  if (typeof value === 'number' && !Number.isFinite(value)) return tagged('Number', String(value));
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Date) return tagged('Date', value.toJSON());
  if (ancestors.has(value)) return '[Circular]';
  ancestors.add(value);
  const copy = copyObject(value, (child) => toJson(child, ancestors));
  ancestors.delete(value);
  return copy;
}

/**
 * Parses the JSON of a copy that `toJson` made. Instances of other classes come back as plain
 * objects.
 */
export function parseJson(text: string): unknown {
  return JSON.parse(text, (_, parsed) => {
    const revive = REVIVERS.get(parsed?.[TAG]);
    return revive ? revive(parsed.value as never) : parsed;
  });
}

function copyObject(value: object, copy: (child: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map(copy);
  if (value instanceof Map) return tagged('Map', [...value].map(copy));
  if (value instanceof Set) return tagged('Set', [...value].map(copy));
  if ('toJSON' in value && typeof value.toJSON === 'function') return copy(value.toJSON());
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, copy(field)]));
}

function tagged(type: string, value: unknown): object {
  return { [TAG]: type, value };
}
