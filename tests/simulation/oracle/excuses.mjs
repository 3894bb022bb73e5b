/**
 * Where the manual promises less than the oracle checks. `limit` quotes the manual, and `cap` is the
 * percentage of sequences that may need the excuse.
 */
export const EXCUSES = {
  // Each of these skips one check for one row: the comparison with the server before the last reload.
  missedPush: { cap: 3, limit: 'Call `reload()` when the socket reconnects, for what it has missed.' },
  lateResponse: { cap: 3, limit: "late response can replace a colleague's newer pushed value" },
  lostCreate: { cap: 10, limit: 'if it did arrive, the next load shows it' },
  signedOut: { cap: 3, limit: 'ignore every answer that is still to come' },
  refusedRepeat: {
    cap: 3,
    limit: 'If the repeat of a request that may have arrived is refused, the server may keep the first attempt',
  },
  localWrite: { cap: 10, limit: 'Never sent: the order of rows (keep a rank in a field), `receive`, writes with `history: false`' },

  // With these the oracle cannot tell what one row should be, and keeps only the safety checks for it.
  reusedId: { cap: 3, limit: "A server should not use a deleted row's id again" },
  oldPush: { cap: 5, limit: 'A push that is older than an answer cannot be told from a newer one' },
  copy: { cap: 3, limit: 'If a load or a push brought the row first, the two end as one.' },
  stepNearRefusal: { cap: 3, limit: 'The refused change leaves the history' },
  stepOfHiddenRow: { cap: 3, limit: '| The row was removed | Does nothing to the list |' },
};
