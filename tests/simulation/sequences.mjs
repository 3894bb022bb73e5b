// Makes random sequences. A sequence is plain data: `{ setup, moves }`.
import { OTHER_KINDS, THEMES, USER_KINDS } from './mixes.mjs';
import { LEAVES } from './rows.mjs';

export const SEQUENCES = Number(process.env.SEQUENCES ?? 1500);
export const SEED = Number(process.env.SEED ?? 1);

/** The setup that a failing sequence is shrunk towards. */
export const PLAINEST_SETUP = {
  clients: 1,
  pushes: false,
  clientIds: false,
  reusesIds: false,
  textIds: false,
  delay: 0,
  removeDelay: undefined,
  keep: false,
  refresh: undefined,
};

/** The sequence with this number. It depends on no other, so it can be played alone. */
export function sequenceAt(seed, index) {
  const random = randomNumbers(seed, index);
  const below = (limit) => Math.floor(random() * limit);
  const oneOf = (choices) => choices[below(choices.length)];
  const theme = random() < 0.6 ? oneOf(THEMES) : undefined;
  const clients = random() < (theme ? 0.1 : 0.4) ? 2 : 1;
  const setup = {
    clients,
    pushes: clients > 1 || random() < 0.3,
    clientIds: random() < 0.3,
    reusesIds: random() < 0.15,
    textIds: random() < 0.5,
    delay: random() < 0.2 ? 50 : 0,
    // Longer than the first pause before a retry, and than each short wait.
    removeDelay: random() < 0.15 ? 2000 : undefined,
    keep: random() < 0.3 ? oneOf([true, true, 'everything', 'mendable']) : false,
    refresh: random() < 0.1 ? 2500 : undefined,
    ...theme?.setup,
  };

  // Swarm testing: a sequence leaves most kinds out and favours a few, so that those meet often.
  const breadth = theme ? oneOf([0, 0.2, 0.4]) : oneOf([0.7, 1, 1.4]);
  const weights = new Map([['edit', 1]]);
  for (const [kind, [weight, share]] of Object.entries({ ...USER_KINDS, ...OTHER_KINDS })) {
    const isUsed = random() < share * breadth && (setup.pushes || !/push/i.test(kind));
    if (isUsed) weights.set(kind, weight * oneOf(theme ? [1] : [1, 2, 2, 6]));
  }
  for (const kind of [
    ...(theme?.kinds.split(' ') ?? ['respond']),
    ...(setup.delay || setup.removeDelay || setup.refresh ? ['wait'] : []),
  ]) {
    weights.set(kind, (weights.get(kind) ?? 0) + oneOf([6, 9, 12]));
  }
  const urn = [...weights].flatMap(([kind, weight]) => Array(weight).fill(kind));
  const usersUrn = urn.filter((kind) => kind in USER_KINDS);

  // With few picks and leaves, the moves of a sequence hit the same rows and fields.
  const picks = oneOf([[0], [-1], [0, -1], [0, -1], [0, 0, 1, 2, -1, -2]]);
  const leaves = oneOf([['a'], ['c', 'd'], ['a', 'c'], LEAVES]);
  const moves = Array.from({ length: 8 + below(29) }, (_, at) => ({
    // Until the user has done something, the network has nothing to do.
    kind: oneOf(at ? urn : usersUrn),
    // One client does more, so that its own requests meet more often.
    who: random() < 0.3 ? 1 : 0,
    // Which row or request. A negative one counts from the end.
    pick: random() < 0.85 ? oneOf(picks) : below(6) - 2,
    leaf: oneOf(leaves),
    // Which status, or which way of making the move.
    variant: below(24),
    // The next move belongs to the same task.
    isRushed: random() < 0.1,
  }));
  return { setup, moves };
}

/** Numbers from 0 up to 1: a counter, put through an integer hash. */
export function randomNumbers(seed, index) {
  let counter = scramble(scramble(seed) + index);
  return () => scramble((counter += 0x9e3779b9)) / 2 ** 32;
}

function scramble(n) {
  n = Math.imul(n ^ (n >>> 16), 0x85ebca6b);
  n = Math.imul(n ^ (n >>> 13), 0xc2b2ae35);
  return (n ^ (n >>> 16)) >>> 0;
}
