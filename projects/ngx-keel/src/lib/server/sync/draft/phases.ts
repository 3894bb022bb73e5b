import { Draft, isBeingDeleted, nextAction } from './draft';
import { DraftEvent } from './events';

/** The state of a row in one word. A draft has no field for it: `phaseOf` derives it. */
export type Phase =
  /** The server has what the user wants. */
  | 'saved'
  /** The server does not have the row, and should not. */
  | 'gone'
  /** `history: false` added the row, so it is never sent. */
  | 'local'
  /** A request is waiting for its delay, its pause or its turn. */
  | 'toCreate'
  | 'toUpdate'
  | 'toRemove'
  /** A request is in flight. The user may have changed or removed the row since it left. */
  | 'creating'
  | 'updating'
  | 'removing'
  /** A request has failed, and may have arrived. It is waiting to be sent again. */
  | 'createInDoubt'
  | 'updateInDoubt'
  | 'removeInDoubt'
  /** The server has refused a request, and `keep` has kept its change. It waits for the user. */
  | 'kept';

export function phaseOf(draft: Draft): Phase {
  const { inFlight, intent } = draft;
  if (inFlight) {
    return ({ create: 'creating', update: 'updating', remove: 'removing' } as const)[
      inFlight.action
    ];
  }
  if (draft.isKept) return 'kept';
  const action = nextAction(draft);
  if (!action) return ({ save: 'saved', remove: 'gone', local: 'local' } as const)[intent];
  const isInDoubt = action === 'remove' ? isBeingDeleted(draft) : draft.inDoubt.length > 0;
  if (isInDoubt) return `${action}InDoubt`;
  return ({ create: 'toCreate', update: 'toUpdate', remove: 'toRemove' } as const)[action];
}

type Rules = Partial<Record<DraftEvent['type'], Phase[]>>;

/**
 * What each event does in each phase, and the phases that can follow. An event that a phase does
 * not list leaves the phase as it is. Where several can follow, the draft's other parts decide: see
 * `phaseOf`.
 *
 * A request ends in one of these events:
 * - `confirmed`: it succeeded.
 * - `deferred`: the server did not act (429, or 503 with Retry-After). The row stalls, and is retried.
 * - `doubted`: the server may have acted (no response, a timeout, 408, 502, 504, 52x, or a bare
 *   503). The row stalls, and is retried if that is safe.
 * - `refused`: any other failure, such as 403, 422 or 500. With the option `keep` it is `kept` instead.
 *
 * Five rules hold in every phase:
 *
 * - Only one request is in flight. What the user does meanwhile changes `intent` and `wanted`, and
 *   decides which phase follows the response.
 * - `received` changes `base`. The user's unsaved fields keep their values, and the others follow.
 * - `discarded` rolls back every change that is not in flight, takes those out of the history, and
 *   reports nothing. If the request in flight then fails in any way, it is rolled back too, also silently.
 * - `provenDeleted` ends every request and doubt, so no removal is retried. It leads to `gone`, or
 *   to `toCreate` if the user wants the row.
 * - `abandoned` leads to `gone`, and nothing is sent or reported.
 */
// prettier-ignore
export const TABLE: Record<Phase, Rules> = {
  saved: {
    edited: ['toUpdate', 'saved'],
    // A row with the id of one that `history: false` has hidden is an edit of that row.
    added: ['toUpdate', 'saved'],
    removed: ['toRemove'],
    // The row leaves the list, and its undo steps leave the history.
    removalPushed: ['gone'],
    // Only before a `run`: a change that was undone after the call is sent, and its undo follows the run.
    sent: ['updating'],
  },
  gone: {
    // If an earlier create of the row is in doubt, it still is.
    added: ['toCreate', 'createInDoubt'],
    restored: ['toCreate', 'createInDoubt'],
    addedLocally: ['local'],
    // It is another row with this id. A push about a deleted row is ignored, since it may be late.
    received: ['saved', 'gone'],
  },
  local: {
    added: ['toCreate'],
    // The server has the id after all, so the user's edits of the row are sent.
    received: ['saved', 'toUpdate', 'local'],
    removalPushed: ['gone', 'local'],
  },

  toCreate: {
    sent: ['creating'],
    // Nothing is sent.
    removed: ['gone'],
    discarded: ['gone'],
    // With `clientIds`: the server had the row already. What differs is sent, and undo will not delete it.
    received: ['toUpdate', 'saved', 'toCreate'],
    // With `clientIds`, the row leaves and `onRefused` is told. A row that undo has brought back
    // stays, and so does one with a temporary id: the push cannot mean them.
    removalPushed: ['gone', 'toCreate'],
  },
  toUpdate: {
    sent: ['updating'],
    // When the values are the same as the server's again, nothing is sent.
    edited: ['toUpdate', 'saved'],
    added: ['toUpdate', 'saved'],
    received: ['toUpdate', 'saved'],
    discarded: ['saved'],
    // The edits stay in `wanted`, and are sent only if the row comes back.
    removed: ['toRemove'],
    // The row leaves with its undo steps, and `onRefused` is told of the lost edit.
    removalPushed: ['gone'],
  },
  toRemove: {
    // The changes from before a `run` go first.
    sent: ['removing', 'updating', 'creating'],
    discarded: ['saved', 'updateInDoubt', 'gone'],
    // No removal is sent, and the row returns to the phase that it had before.
    restored: ['saved', 'toUpdate', 'updateInDoubt', 'createInDoubt'],
    added: ['saved', 'toUpdate', 'updateInDoubt', 'createInDoubt'],
    // No removal is sent, and undo would create the row again.
    removalPushed: ['gone', 'toRemove'],
  },

  creating: {
    // Later edits, or a later removal, are sent next. With `clientIds`, an earlier create in doubt
    // may have made the row with older values, so the fields in which the two differ are sent again.
    confirmed: ['saved', 'toUpdate', 'toRemove', 'updateInDoubt'],
    // A load or a push had brought the row first. The two become one, which takes over the copy's
    // requests. For each field the later edit wins, and a removal of either row removes both.
    joined: ['saved', 'toUpdate', 'toRemove', 'updating', 'removing', 'updateInDoubt', 'removeInDoubt', 'kept', 'gone'],
    // It is retried after a pause, unless the user has removed the row or a push has shown that it exists.
    deferred: ['toCreate', 'createInDoubt', 'gone', 'toRemove', 'saved', 'toUpdate', 'updateInDoubt'],
    // If the user has removed the row: with `clientIds` a removal is sent. Without, no id could
    // name the row, so nothing is sent, and the next load shows the row if the create did arrive.
    doubted: ['createInDoubt', 'gone', 'toRemove', 'updateInDoubt'],
    // The row leaves with its later edits and its undo steps, and `onRefused` is told. If a push
    // has shown that the row exists, it stays, and only the fields are rolled back, as for an update.
    refused: ['gone', 'saved', 'toUpdate', 'toRemove'],
    // As in `updating`.
    kept: ['kept', 'toCreate', 'createInDoubt', 'gone', 'toRemove', 'saved', 'toUpdate', 'updateInDoubt'],
    // As in `toCreate`. The response is ignored if the row leaves.
    removalPushed: ['gone', 'creating'],
  },
  updating: {
    // It ends every doubt, since it sent the fields in doubt too. Later edits, or a removal, are sent next.
    confirmed: ['saved', 'toUpdate', 'toRemove'],
    // It is retried after a pause, together with the later edits.
    deferred: ['toUpdate', 'updateInDoubt', 'toRemove', 'saved'],
    doubted: ['updateInDoubt', 'toRemove'],
    // The change that it sent is rolled back and leaves the history, later edits stay, and
    // `onRefused` is told. If an earlier update is in doubt, the server may have the values that
    // were rolled back, so the old values are sent. If that request is refused too, or the row is
    // gone (404), the doubt is dropped.
    refused: ['saved', 'toUpdate', 'updateInDoubt', 'toRemove'],
    // With `keep`, nothing is rolled back, and `onRefused` is told. After a 500 the request is in
    // doubt. If the user has changed the row since the request left, it is sent again without waiting.
    kept: ['kept', 'toUpdate', 'updateInDoubt', 'toRemove', 'saved'],
    // The row leaves with its undo steps, and the response is ignored. `onRefused` is told, unless
    // the user has removed the row.
    removalPushed: ['gone'],
  },
  removing: {
    // A 404 counts as confirmed. If undo has brought the row back, it is created again, with a new id.
    confirmed: ['gone', 'toCreate'],
    // It is retried after a pause. If undo has brought the row back, it is not, unless an earlier
    // attempt is in doubt.
    deferred: ['toRemove', 'removeInDoubt', 'saved', 'toUpdate', 'updateInDoubt', 'createInDoubt', 'gone'],
    // It is retried, even if undo has brought the row back: that row stays on screen, stalled, and
    // is created again afterwards. Only if the removal was discarded does the row return for good.
    doubted: ['removeInDoubt', 'saved', 'toUpdate', 'updateInDoubt', 'gone'],
    // As in `updating`. The row stays out of the list. A removal that the user has undone is never kept.
    kept: ['kept', 'toRemove', 'removeInDoubt'],
    // The row returns to its place, the removal leaves the history, and `onRefused` is told. Edits
    // from before the removal are still sent. An earlier update or create in doubt stays in doubt,
    // and is sent again with the present values. An earlier attempt at the removal is no longer in
    // doubt. Only a discarded new row stays away.
    refused: ['saved', 'toUpdate', 'updateInDoubt', 'createInDoubt', 'gone'],
    // The push is the echo of this removal, so a row that undo has brought back stays. From now on,
    // every failure that is not in doubt counts as confirmed.
    removalPushed: ['removing'],
  },

  createInDoubt: {
    // Only with `clientIds`. Otherwise it could make the row twice, so the row stalls until `retried`.
    sent: ['creating'],
    retried: ['toCreate', 'createInDoubt'],
    // Nothing is sent. If the create did arrive, the next load shows the row.
    discarded: ['gone'],
    // As in `creating`, when `doubted`.
    removed: ['gone', 'toRemove'],
    // With `clientIds`: the create did arrive. The edits since then are sent, and so are the fields
    // in which several attempts differ.
    received: ['saved', 'toUpdate', 'updateInDoubt', 'createInDoubt'],
    // As in `toCreate`.
    removalPushed: ['gone', 'createInDoubt'],
  },
  updateInDoubt: {
    // Its fields are sent again, even if undo has brought the old values back or a push shows the new.
    sent: ['updating'],
    // The old values are sent.
    discarded: ['updateInDoubt'],
    // The doubt is remembered, in case the row comes back.
    removed: ['toRemove'],
    // As in `toUpdate`.
    removalPushed: ['gone'],
  },
  removeInDoubt: {
    sent: ['removing'],
    // The removal is completed all the same. Then the row is created again.
    restored: ['removeInDoubt'],
    // As in `removing`. The removal is still sent again.
    removalPushed: ['removeInDoubt'],
    // The row returns, and the removal is not retried. If it did arrive, the next load takes the row out.
    discarded: ['saved', 'updateInDoubt', 'gone'],
  },

  kept: {
    // Any change by the user sends the row again, and so do `save()`, `stop()`, `run` and
    // `retry(id)`. No timer does. A create that is in doubt still needs `retried`, or `clientIds`.
    resumed: ['toCreate', 'toUpdate', 'toRemove', 'createInDoubt', 'updateInDoubt', 'removeInDoubt'],
    edited: ['saved', 'toCreate', 'toUpdate', 'toRemove', 'createInDoubt', 'updateInDoubt', 'removeInDoubt'],
    added: ['saved', 'toCreate', 'toUpdate', 'createInDoubt', 'updateInDoubt', 'removeInDoubt'],
    restored: ['saved', 'toCreate', 'toUpdate', 'createInDoubt', 'updateInDoubt', 'removeInDoubt'],
    removed: ['gone', 'toRemove', 'removeInDoubt'],
    // An edit is rolled back, and if it is in doubt the old values are sent. A new row leaves, and
    // a removed row returns, with no request.
    discarded: ['saved', 'updateInDoubt', 'gone'],
    // It is saved if the server turns out to have the kept values. No load takes the row out.
    received: ['kept', 'saved'],
    // A pushed removal wins, and `onRefused` is told again, without `kept`.
    removalPushed: ['gone', 'kept'],
  },
};

/** Throws if the table does not allow a transition. It is for development builds. */
export function assertTransition(before: Draft, { type }: DraftEvent, after: Draft): void {
  const [from, to] = [phaseOf(before), phaseOf(after)];
  const inEveryPhase: Rules = { abandoned: ['gone'], provenDeleted: ['gone', 'toCreate'] };
  const allowed = inEveryPhase[type] ?? TABLE[from][type] ?? [from];
  if (!allowed.includes(to)) {
    throw new Error(`ngx-keel has a fault: "${type}" took a row from "${from}" to "${to}".`);
  }
}
