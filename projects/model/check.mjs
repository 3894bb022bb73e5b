import fc from 'fast-check';

const { SEQUENCES = 1000, SEED = 1 } = process.env;

/** Checks a property on `SEQUENCES` random inputs from `SEED`. */
export function check(...args) {
  fc.assert(fc.property(...args), { numRuns: Number(SEQUENCES), seed: Number(SEED) });
}
