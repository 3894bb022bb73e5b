/**
 * Where the manual promises less than the oracle checks. `limit` quotes the manual, and `cap` is the
 * percentage of sequences that may need the excuse.
 */
export const EXCUSES = {
  // Each of these skips one check for one row: the comparison with the server before the last reload.
  missedPush: {
    cap: 0.2,
    limit: 'Call `reload()` when the socket reconnects, for what it has missed.',
  },
  lateResponse: { cap: 0.4, limit: "late response can replace a colleague's newer pushed value" },
  lateDeletion: {
    cap: 0.02,
    limit: 'a late response to a delete hides a row that a colleague has restored meanwhile',
  },
  lostCreate: { cap: 3, limit: 'if it did arrive, the next load shows it' },
  signedOut: { cap: 0.2, limit: 'ignore every response that is still to come' },
  refusedRetry: {
    cap: 1,
    limit:
      'If the retry of a request that may have arrived is refused, the server may keep the first attempt',
  },
  savedRefusal: { cap: 0.4, limit: 'After a 5xx the server may have saved the change.' },
  discardedDoubt: {
    cap: 0.6,
    limit:
      'If a create or a removal may have arrived, nothing is sent. The next load shows what the server has.',
  },
  localWrite: { cap: 7, limit: '`receive`, writes with `history: false`' },

  // With these the oracle cannot tell what one row should be, and keeps only the safety checks for it.
  // The last five may instead leave open only whether one step is still in the history.
  reusedId: { cap: 3, limit: "A server should not use a deleted row's id again" },
  oldPush: {
    cap: 6,
    limit: 'A push that is older than a response cannot be told from a newer one',
  },
  copy: { cap: 0.8, limit: 'If a load or a push brought the row first, the two end as one.' },
  stepNearRefusal: { cap: 1.5, limit: 'The refused change leaves the history' },
  stepNearDiscard: { cap: 1.8, limit: 'Those changes leave the history.' },
  stepOfHiddenRow: { cap: 0.8, limit: '| The row was removed | Does nothing to the list |' },
};
