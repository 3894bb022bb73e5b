import { defaultStringifyOperations } from 'devalue';
import { attemptEncoding, classOf, generalAdvice } from './encode';

/** Names a part of a value that JSON would drop or alter. */
class Loss extends Error {
  override readonly name: string = 'JSON would lose';
  path = '';
}

/** A value as plain JSON. It throws rather than store what would come back as something else. */
export function encodeJson(value: unknown, key: string): string {
  const work = (): string => {
    checkJson(value, new Set());
    return JSON.stringify(value);
  };
  return attemptEncoding(work, key, (cause) =>
    cause instanceof Loss
      ? 'Convert it in toStored, and back in restore. JSON has only null, booleans, finite numbers, strings, arrays and plain objects.'
      : generalAdvice(cause),
  );
}

function checkJson(value: unknown, ancestors: Set<object>): void {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return;
  if (Number.isFinite(value)) return;
  if (typeof value === 'number' || value === undefined) throw new Loss(String(value));
  if (typeof value !== 'object') throw new Loss(`a ${typeof value}`);
  if (ancestors.has(value)) throw new Loss('a circular reference');

  ancestors.add(value);
  for (const [name, part] of partsOf(value)) {
    try {
      checkJson(part, ancestors);
    } catch (error) {
      const segment = typeof name === 'number' ? `[${name}]` : `.${name}`;
      if (error instanceof Loss) error.path = segment + error.path;
      throw error;
    }
  }
  ancestors.delete(value);
}

function partsOf(value: object): Iterable<[string | number, unknown]> {
  if (Array.isArray(value)) return value.entries();
  if (defaultStringifyOperations.shapeOf(value).kind === 'not-plain') {
    throw new Loss(`the ${classOf(value)}`);
  }
  // A field that is left out reads as undefined again, so nothing is lost.
  return Object.entries(value).filter(([, part]) => part !== undefined);
}
