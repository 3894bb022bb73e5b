// Makes random sequences. A sequence is plain data: `{ setup, moves }`.
import { LEAVES } from './rows.mjs';

export const SEQUENCES = Number(process.env.SEQUENCES ?? 4000);
export const SEED = Number(process.env.SEED ?? 1);

/** Each kind of move, with its weight and the share of sequences that use it at all. */
// prettier-ignore
const CLIENT_KINDS = {
  // world/user-moves.mjs
  edit: [8, 0.7], editBack: [3, 0.3], type: [4, 0.25], add: [5, 0.65], remove: [5, 0.7],
  several: [2, 0.2], set: [2, 0.15], upsert: [2, 0.15], clear: [1, 0.2], move: [1, 0.15],
  undo: [7, 0.75], redo: [4, 0.5], abort: [2, 0.2],
  editLocally: [3, 0.2], addLocally: [1, 0.1], removeLocally: [1, 0.1],
  // world/application-moves.mjs
  save: [1, 0.3], retry: [2, 0.3], reload: [3, 0.45], turnPage: [2, 0.15], receiveOwnRows: [1, 0.1],
  signOut: [0.5, 0.1], stop: [0.5, 0.1],
};
// prettier-ignore
const NETWORK_KINDS = {
  // world/network-moves.mjs
  arrive: [6, 0.7], respond: [9, 1], respondEmpty: [6, 0.35], refuse: [6, 0.55], defer: [2, 0.25],
  loseRequest: [2, 0.25], loseResponse: [4, 0.35],
  push: [6, 0.6], pushAll: [5, 0.6], pushOfColleague: [4, 0.5], dropPush: [1, 0.15],
  wait: [4, 0.7], connection: [1, 0.15],
};

/** The setup that a failing sequence is shrunk towards. */
export const PLAINEST_SETUP = {
  clients: 1,
  pushes: false,
  clientIds: false,
  reusesIds: false,
  textIds: false,
  delay: 0,
};

/** The sequence with this number. It depends on no other, so it can be played alone. */
export function sequenceAt(seed, index) {
  const random = randomNumbers(seed, index);
  const below = (limit) => Math.floor(random() * limit);
  const clients = random() < 0.25 ? 2 : 1;
  const clientIds = random() < 0.3;
  const setup = {
    clients,
    pushes: clients > 1 || random() < 0.4,
    clientIds,
    reusesIds: !clientIds && random() < 0.2,
    textIds: random() < 0.5,
    delay: random() < 0.25 ? 50 : 0,
  };

  // Swarm testing: a sequence leaves most kinds out and favours a few, so that those meet often.
  const breadth = [0.7, 1, 1.4][below(3)];
  const urn = ['edit'];
  for (const [kind, [weight, share]] of Object.entries({ ...CLIENT_KINDS, ...NETWORK_KINDS })) {
    const isUsed = share === 1 || random() < share * breadth;
    if (!isUsed || (!setup.pushes && /push/i.test(kind))) continue;
    const lots = weight * [1, 2, 2, 6][below(4)];
    for (let lot = 0; lot < lots; lot++) urn.push(kind);
  }
  const userLots = urn.findIndex((kind) => kind in NETWORK_KINDS);
  const reach = [1, 2, 6, 6][below(4)];
  const leaves = [['a'], ['c', 'd'], ['a', 'c'], LEAVES][below(4)];
  const moves = Array.from({ length: 8 + below(33) }, (_, at) => ({
    // Until the user has done something, the network has nothing to do.
    kind: urn[below(at < 2 ? userLots : urn.length)],
    // One client does more, so that its own requests meet more often.
    who: random() < 0.3 ? 1 : 0,
    // Which row or request. With a short reach, the moves of a sequence hit the same few rows.
    pick: random() < 0.8 ? below(reach) : below(6),
    leaf: leaves[below(leaves.length)],
    // Which status, or which way of making the move.
    variant: below(12),
    // The next move belongs to the same task.
    isRushed: random() < 0.15,
  }));
  return { setup, moves };
}

/** Numbers from 0 up to 1: a counter, put through an integer hash. */
function randomNumbers(seed, index) {
  let counter = scramble(scramble(seed) + index);
  return () => scramble((counter += 0x9e3779b9)) / 2 ** 32;
}

function scramble(n) {
  n = Math.imul(n ^ (n >>> 16), 0x85ebca6b);
  n = Math.imul(n ^ (n >>> 13), 0xc2b2ae35);
  return (n ^ (n >>> 16)) >>> 0;
}
