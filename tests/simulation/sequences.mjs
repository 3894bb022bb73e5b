// Makes random sequences. A sequence is plain data: `{ setup, moves }`.

export const SEQUENCES = Number(process.env.SEQUENCES ?? 4000);
export const SEED = Number(process.env.SEED ?? 1);

/** Each kind of move, with its weight and the share of sequences that use it at all. */
// prettier-ignore
const KINDS = {
  // world/user-moves.mjs
  edit: [8, 0.85], editBack: [3, 0.3], type: [4, 0.25], add: [5, 0.65], remove: [5, 0.7],
  several: [2, 0.2], set: [2, 0.15], upsert: [2, 0.15], clear: [1, 0.2], move: [1, 0.15],
  undo: [7, 0.75], redo: [4, 0.5], abort: [2, 0.2],
  editLocally: [3, 0.2], addLocally: [1, 0.1], removeLocally: [1, 0.1],
  // world/application-moves.mjs
  save: [1, 0.3], retry: [2, 0.3], reload: [3, 0.45], turnPage: [2, 0.15], receiveOwnRows: [1, 0.1],
  signOut: [0.5, 0.1], stop: [0.5, 0.1],
  // world/network-moves.mjs
  arrive: [6, 0.7], respond: [12, 1], respondEmpty: [5, 0.35], refuse: [4, 0.5], defer: [2, 0.25],
  loseRequest: [2, 0.25], loseResponse: [3, 0.35], push: [9, 0.9], dropPush: [1, 0.15],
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
  const clients = random() < 0.35 ? 2 : 1;
  const clientIds = random() < 0.3;
  const setup = {
    clients,
    pushes: clients > 1 || random() < 0.3,
    clientIds,
    reusesIds: !clientIds && random() < 0.2,
    textIds: random() < 0.5,
    delay: random() < 0.25 ? 50 : 0,
  };

  // Swarm testing: a sequence leaves most kinds out and favours a few, so that those meet often.
  const urn = [];
  for (const [kind, [weight, share]] of Object.entries(KINDS)) {
    if (random() >= share || (!setup.pushes && /push/i.test(kind))) continue;
    const lots = weight * (random() < 0.2 ? 6 : 2);
    for (let lot = 0; lot < lots; lot++) urn.push(kind);
  }
  const reach = [1, 2, 6, 6][below(4)];
  const moves = Array.from({ length: 5 + below(56) }, () => ({
    kind: urn[below(urn.length)],
    // One client does more, so that its own requests meet more often.
    who: random() < 0.3 ? 1 : 0,
    // Which row or request. With a short reach, the moves of a sequence hit the same few rows.
    pick: random() < 0.8 ? below(reach) : below(6),
    // Which leaf, status or way of making the move.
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
