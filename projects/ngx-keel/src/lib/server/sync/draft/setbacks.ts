// The transitions by which a change is not saved: its request fails, or the user discards it.
import { mergeRow } from '../../../values/three-way-merge';
import { Draft, isUnsaved, mergeChanges, withChanges, openRequests, Request } from './draft';
import { Effect, EventOf, Outcome } from './events';
import { changedFields, pick, withPatch } from './fields';

/** The requests in doubt, with the one in flight as the latest. */
export function withDoubt({ inFlight, inDoubt }: Draft): readonly Request[] {
  const { action, base, sent } = inFlight!;
  const last = inDoubt.at(-1);
  // A retry takes the place of its earlier attempt, so that `inDoubt` does not grow.
  const isRetry = last?.action === action && last.sent === sent && last.base === base;
  return [...(isRetry ? inDoubt.slice(0, -1) : inDoubt), inFlight!];
}

/** The request will be retried, unless the user has discarded its change. */
export function failedForNow(draft: Draft, inDoubt: readonly Request[]): Outcome {
  if (draft.inFlight!.since === 'discarded') return rolledBack(draft, inDoubt);
  return [withChanges(draft, { inFlight: undefined, inDoubt })];
}

export function refused(draft: Draft, { error, isFinal }: EventOf<'refused'>): Outcome {
  const { action, base, sent, since } = draft.inFlight!;
  // An update in doubt may have saved the values that are now rolled back, so the old ones are sent, once.
  const sendsOldValues = action === 'update' && !isFinal && changedFields(base, sent).length > 0;
  const outcome = rolledBack(draft, sendsOldValues || action === 'remove' ? draft.inDoubt : []);
  const [result, ...effects] = outcome;
  // The report comes first, since it gives the row as the user had it.
  return since === 'discarded' ? outcome : [result, { type: 'report', action, error }, ...effects];
}

export function kept(draft: Draft, { error, mayHaveArrived }: EventOf<'kept'>): Outcome {
  const { action, since } = draft.inFlight!;
  const inDoubt = mayHaveArrived ? withDoubt(draft) : draft.inDoubt;
  const result = withChanges(draft, { inFlight: undefined, inDoubt, isKept: since === 'nothing' });
  const report: Effect = { type: 'report', action, error, isKept: true };
  return [result, report, { type: 'pin' }];
}

/** Rolls back the change that the request in flight has sent. Later edits stay. */
function rolledBack(draft: Draft, doubts: readonly Request[]): Outcome {
  const { action, sent, since } = draft.inFlight!;
  const ended = withChanges(draft, { inFlight: undefined, inDoubt: withoutRemovals(doubts) });
  // A discarded new row stays away, even if the removal that followed its create in doubt fails.
  const returns = action === 'remove' && (draft.server === 'present' || since !== 'discarded');
  if (returns) return [withChanges(ended, { intent: 'save' }), { type: 'putBack' }];
  if (draft.server !== 'present') return neverCreated(ended);
  // A load or a push may have shown that the row of a create exists all the same.
  const base = action === 'create' ? draft.base : draft.inFlight!.base;
  const laterEditsOnly = mergeRow(draft.base, { from: sent, to: draft.wanted });
  const wanted = withPatch(draft.wanted, pick(laterEditsOnly, changedFields(base, sent)));
  return [
    withChanges(ended, { wanted }),
    { type: 'forgetChange', base, sent },
    { type: 'show', from: draft.wanted },
  ];
}

/** Rolls back every unsaved change that is not part of the request in flight. */
export function discarded(draft: Draft): Outcome {
  const { inFlight, base } = draft;
  if (!isUnsaved(draft)) return [draft];
  if (!inFlight && draft.server !== 'present') return neverCreated(draft);

  const mark = (request: Request): Request => withChanges(request, { since: 'discarded' });
  const isRemoving = inFlight?.action === 'remove';
  // The request in flight has also sent the fields of the requests in doubt.
  const remaining =
    inFlight && !isRemoving ? mergeChanges(base, openRequests(draft), inFlight.sent) : base;
  const result = withChanges(draft, {
    intent: isRemoving ? draft.intent : 'save',
    // A new row has no saved values to go back to.
    wanted: isRemoving && draft.server !== 'present' ? draft.wanted : remaining,
    // A removal that the user has undone is still completed, and the row created again.
    inFlight: inFlight && (isRemoving && draft.intent === 'save' ? inFlight : mark(inFlight)),
    inDoubt: (isRemoving ? draft.inDoubt : withoutRemovals(draft.inDoubt)).map(mark),
    isKept: false,
  });
  const effects: Effect[] = [{ type: 'forgetUnsent' }, { type: 'show', from: draft.wanted }];
  if (result.intent !== draft.intent) effects.push({ type: 'putBack' });
  return [result, ...effects];
}

/** Takes a new row out. If a create in doubt did arrive, the next load shows its row. */
function neverCreated(draft: Draft): Outcome {
  return [withChanges(draft, { intent: 'remove', inDoubt: [] }), { type: 'takeOut' }];
}

/** No retry may delete a row that returns. If a removal in doubt did arrive, the next load shows that. */
function withoutRemovals(doubts: readonly Request[]): Request[] {
  return doubts.filter(({ action }) => action !== 'remove');
}
