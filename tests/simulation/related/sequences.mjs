// Makes random sequences for two related lists. A sequence is plain data: `{ setup, moves }`.
import { randomNumbers } from '../sequences.mjs';

/** The setup that a failing sequence is shrunk towards. */
export const PLAINEST_SETUP = {
  cascade: false,
  reusesIds: false,
  keep: false,
  removeDelay: undefined,
  textIds: false,
  /** The table of orders knows its filter. */
  where: false,
  /** The query of an order's lines takes the id that was opened, and not the order's present id. */
  linesByRoute: false,
  /** A query of all lines is open from the start. */
  allLines: true,
};

/** Each kind of move, as `[weight, share of the sequences that use it]`. */
// prettier-ignore
const KINDS = {
  addOrder: [4, 0.6], editOrder: [2, 0.3], removeOrder: [4, 0.7],
  addLine: [4, 0.5], editLine: [3, 0.4], moveLine: [4, 0.6], removeLine: [3, 0.4],
  undo: [7, 0.8], redo: [4, 0.5], discard: [2, 0.2], retry: [2, 0.2], save: [1, 0.3], run: [2, 0.2],
  turnPage: [3, 0.3], filter: [3, 0.3], loadMore: [3, 0.3], reload: [3, 0.4], open: [3, 0.5],
  arrive: [5, 0.6], respond: [9, 1], respondAll: [3, 0.6], refuse: [4, 0.35], defer: [2, 0.2],
  loseRequest: [2, 0.15], loseResponse: [3, 0.25], wait: [3, 0.5], colleague: [2, 0.3],
};

/** Kinds of move that race with each other. A sequence with a theme draws mostly from these. */
const THEMES = [
  { kinds: 'addOrder moveLine undo undo redo respond respond' },
  { kinds: 'moveLine editLine removeOrder undo respond respond' },
  { kinds: 'addOrder moveLine removeOrder undo respond refuse discard' },
  { kinds: 'addOrder addLine removeOrder undo respond loseResponse retry' },
  { kinds: 'removeOrder undo open reload arrive respond respond', setup: { allLines: false } },
  { kinds: 'addOrder moveLine removeOrder undo respondAll colleague', setup: { reusesIds: true } },
  {
    kinds: 'undo undo redo moveLine respond respondAll',
    setup: { reusesIds: true, removeDelay: undefined },
    // Chance seldom gets this far: a line leaves the last order, whose id a colleague's order then gets.
    opening: 'moveLine removeOrder respondAll respondAll colleague open respondAll',
  },
  { kinds: 'turnPage filter loadMore reload arrive respond respond refuse' },
  { kinds: 'addOrder editOrder removeOrder undo loadMore colleague respond respond' },
];

/** The sequence with this number. It depends on no other, so it can be played alone. */
export function sequenceAt(seed, index) {
  const random = randomNumbers(seed, index);
  const below = (limit) => Math.floor(random() * limit);
  const oneOf = (choices) => choices[below(choices.length)];
  const theme = random() < 0.6 ? oneOf(THEMES) : undefined;
  const setup = {
    cascade: random() < 0.5,
    reusesIds: random() < 0.25,
    keep: random() < 0.35,
    removeDelay: random() < 0.3 ? 2000 : undefined,
    textIds: random() < 0.5,
    where: random() < 0.5,
    linesByRoute: random() < 0.3,
    allLines: random() < 0.7,
    ...theme?.setup,
  };

  // Swarm testing: a sequence leaves most kinds out and favours a few, so that those meet often.
  const breadth = theme ? oneOf([0, 0.2, 0.4]) : oneOf([0.7, 1, 1.4]);
  const urn = (theme?.kinds ?? 'respond').split(' ').flatMap((kind) => Array(9).fill(kind));
  for (const [kind, [weight, share]] of Object.entries(KINDS)) {
    if (random() < share * breadth) urn.push(...Array(weight * oneOf([1, 1, 2])).fill(kind));
  }
  if (setup.removeDelay) urn.push(...Array(6).fill('wait'));

  const picks = oneOf([[0], [-1], [0, -1], [0, -1], [0, 1, 2, -1, -2]]);
  const moves = Array.from({ length: 8 + below(25) }, () => ({
    kind: oneOf(urn),
    // Which row or request. A negative one counts from the end.
    pick: random() < 0.85 ? oneOf(picks) : below(6) - 2,
    // Which parent, which status, or which way of making the move.
    variant: below(24),
    // The next move belongs to the same task.
    isRushed: random() < 0.1,
  }));
  const opening = theme?.opening?.split(' ').map((kind) => ({ kind, pick: -1, variant: 0 })) ?? [];
  return { setup, moves: [...opening, ...moves] };
}
