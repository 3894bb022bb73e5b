import fc from 'fast-check';

const { SEQUENCES = 1000, SEED = 1 } = process.env;

/** Checks a property on `SEQUENCES` random inputs from `SEED`. */
export function check(...args) {
  const predicate = args.pop();
  // Asynchronous, so that settled promises are dealt with, and let go, between inputs.
  const property = fc.asyncProperty(...args, async (...input) => predicate(...input));
  return fc.assert(property, { numRuns: Number(SEQUENCES), seed: Number(SEED) });
}
