/**
 * Where the manual promises less than is checked. The watch marks the rows that an excuse applies to. If a
 * check then fails for one of those rows, the sequence ends there and is counted. `limit` quotes the
 * manual, and `cap` is the percentage of sequences that may end so.
 */
export const EXCUSES = {
  /** The server gave an id to a new row before the client had heard that the old row was deleted. */
  reusedId: { cap: 0.3, limit: "A server should not use a deleted row's id again" },
  /** The query of an order's lines holds a bare id, which the server has given to a second order. */
  heldId: { cap: 0.2, limit: 'so would a form or a selection that still holds the id' },
  /** The client cannot tell the id's former row from a copy of the new row, which the user may delete. */
  mistakenCopy: {
    cap: 0.02,
    limit: 'the server gives its id to the new row, the new row counts as deleted too',
  },
  forgottenId: {
    cap: 0.02,
    limit: 'If a new row is gone before the query gets its temporary id, the server is asked',
  },
  refusedRetry: {
    cap: 0.2,
    limit:
      'If the retry of a request that may have arrived is refused, the server may keep the first attempt',
  },
  discardedDoubt: {
    cap: 0.2,
    limit: 'If a create or a removal may have arrived, nothing is sent.',
  },
  twinParents: {
    cap: 0.2,
    limit:
      'If a row has been under two parents with the same id, the undo of a move to that id is refused with `NO_PARENT`.',
  },
};

export class Excused extends Error {
  constructor(excuse) {
    super(excuse);
    this.excuse = excuse;
  }
}
