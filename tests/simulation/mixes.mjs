// How often each kind of move is drawn.

/** The moves of `world/user-moves.mjs`, as `[weight, share of the sequences that use it]`. */
// prettier-ignore
export const USER_KINDS = {
  edit: [8, 0.7], editBack: [3, 0.3], type: [4, 0.25], add: [5, 0.65], remove: [5, 0.7],
  several: [2, 0.2], set: [2, 0.15], upsert: [2, 0.15], clear: [1, 0.2], move: [1, 0.15],
  undo: [7, 0.75], redo: [4, 0.5], abort: [2, 0.2],
  editLocally: [3, 0.15], addLocally: [1, 0.1], removeLocally: [1, 0.1],
};

/** The same for `world/application-moves.mjs` and `world/network-moves.mjs`. */
// prettier-ignore
export const OTHER_KINDS = {
  save: [1, 0.3], retry: [2, 0.3], reload: [3, 0.45], turnPage: [2, 0.15], receiveOwnRows: [1, 0.1],
  discard: [3, 0.25], run: [3, 0.2], signOut: [1, 0.1], stop: [1, 0.1],
  arrive: [6, 0.7], respond: [9, 1], respondEmpty: [6, 0.35], refuse: [6, 0.55], defer: [2, 0.25],
  crash: [2, 0.2], loseRequest: [2, 0.25], loseResponse: [4, 0.35],
  wait: [4, 0.7], connection: [1, 0.15], visibility: [2, 0.2],
  push: [6, 0.6], pushAll: [5, 0.6], pushOfColleague: [4, 0.5], dropPush: [1, 0.15],
};

/** Kinds of move that race with each other. A sequence with a theme draws mostly from these. */
export const THEMES = [
  { kinds: 'edit type editBack undo redo respond refuse' },
  { kinds: 'add remove undo undo redo respond refuse' },
  { kinds: 'edit remove undo loseResponse refuse save' },
  { kinds: 'add edit remove undo loseResponse refuse save reload', setup: { clientIds: true } },
  { kinds: 'add remove reload arrive respond respond refuse' },
  { kinds: 'edit remove undo turnPage respond respond refuse' },
  { kinds: 'editLocally edit editBack editBack undo respond respondEmpty' },
  { kinds: 'add edit edit arrive pushAll respond', setup: { pushes: true, clientIds: false } },
  { kinds: 'edit undo pushOfColleague arrive respondEmpty refuse', setup: { pushes: true } },
  {
    kinds: 'add remove clear undo arrive respond respond',
    setup: { reusesIds: true, clientIds: false },
  },
  { kinds: 'edit add undo refuse refuse crash retry save wait', setup: { keep: true } },
  { kinds: 'edit refuse refuse turnPage respond connection visibility', setup: { keep: true } },
  { kinds: 'edit remove undo refuse crash discard respond', setup: { keep: 'everything' } },
  { kinds: 'type add remove undo discard discard respond refuse loseResponse' },
  { kinds: 'edit add remove undo run run respond respond refuse' },
  { kinds: 'edit remove undo defer retry visibility respond', setup: { removeDelay: 2000 } },
  { kinds: 'edit reload respond refuse connection visibility', setup: { refresh: 2500 } },
];
