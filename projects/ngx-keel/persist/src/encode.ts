import { defaultStringifyOperations, DevalueError, stringify } from 'devalue';
import { attempt } from './problems';

const { shapeOf } = defaultStringifyOperations;

/** Leaves symbol keys out, as JSON does. Signal Forms puts one on every object in an array. */
function shapeWithoutSymbols(value: object): ReturnType<typeof shapeOf> {
  const shape = shapeOf(value);
  if (shape.kind !== 'symbol-keys') return shape;
  return { kind: Object.getPrototypeOf(value) ? 'plain' : 'null-proto', keys: Object.keys(value) };
}

/** Encodes a value with devalue. `where` is for the error: it says where to convert a bad value. */
export function encode(value: unknown, key: string, where: string): string {
  return attemptEncoding(
    () => stringify(value, undefined, { operations: { shapeOf: shapeWithoutSymbols } }),
    key,
    (cause) =>
      cause instanceof DevalueError ? `${fixFor(cause.value)} ${where}.` : generalAdvice(cause),
  );
}

export function attemptEncoding<R>(
  work: () => R,
  key: string,
  advice: string | ((cause: unknown) => string),
): R {
  return attempt(work, 'NOT_ENCODABLE', `The value of "${key}" cannot be encoded`, advice);
}

/** The advice for a failure that no single part of the value caused. */
export function generalAdvice(cause: unknown): string {
  // Engines agree on neither the class nor the words of these errors.
  if (/call stack|recursion/i.test(String(cause))) {
    return 'It is nested too deeply. Keep a long chain as an array, or as rows that refer to ids.';
  }
  return 'Reading it failed. Keep getters that throw out of it, and keep it small.';
}

/** The name of an object's class, for a message. */
export function classOf(value: object): string {
  return value.constructor?.name || 'instance';
}

function fixFor(part: unknown): string {
  if (typeof part !== 'object' || !part) return `Leave the ${typeof part} out`;
  if (defaultStringifyOperations.isThenable(part)) return 'Put its result in place of the promise';
  if (shapeOf(part).kind === 'not-plain') return `Turn the ${classOf(part)} into plain data`;
  return 'Rename the field "__proto__"';
}
