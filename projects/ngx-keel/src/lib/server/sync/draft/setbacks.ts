// The transitions by which a change is not saved: its request fails, or the user discards it.
import { mergeRow } from '../../../values/three-way-merge';
import { Draft, isUnsaved, next, Request } from './draft';
import { Effect, EventOf, Outcome } from './events';
import { changedFields, pick, withPatch } from './fields';

/** The requests in doubt, with the one in flight as the latest. */
export function withDoubt({ inFlight, inDoubt }: Draft): readonly Request[] {
  const { action, base, sent } = inFlight!;
  const last = inDoubt.at(-1);
  // A retry takes the place of its earlier attempt, so that the list does not grow.
  const isRetry = last?.action === action && last.sent === sent && last.base === base;
  return [...(isRetry ? inDoubt.slice(0, -1) : inDoubt), inFlight!];
}

/** The request will be retried, unless the user has discarded its change. */
export function failedForNow(draft: Draft, inDoubt: readonly Request[]): Outcome {
  if (draft.inFlight!.since === 'discarded') return rolledBack(draft, inDoubt);
  return [next(draft, { inFlight: undefined, inDoubt })];
}

export function refused(draft: Draft, { error, isFinal }: EventOf<'refused'>): Outcome {
  const { action, base, sent, since } = draft.inFlight!;
  // An update in doubt may have stored what is now rolled back, so the old values are sent, once.
  const restores = action === 'update' && !isFinal && changedFields(base, sent).length > 0;
  const outcome = rolledBack(draft, restores || action === 'remove' ? draft.inDoubt : []);
  const [result, ...effects] = outcome;
  // The report comes first, since it gives the row as the user had it.
  return since === 'discarded' ? outcome : [result, { type: 'report', action, error }, ...effects];
}

export function kept(draft: Draft, { error, mayHaveArrived }: EventOf<'kept'>): Outcome {
  const { action, since } = draft.inFlight!;
  const inDoubt = mayHaveArrived ? withDoubt(draft) : draft.inDoubt;
  const result = next(draft, { inFlight: undefined, inDoubt, isKept: since === 'nothing' });
  const report: Effect = { type: 'report', action, error, isKept: true };
  return [result, report, { type: 'pin' }];
}

/** What the request in flight carries is rolled back. Later edits stay. */
function rolledBack(draft: Draft, doubts: readonly Request[]): Outcome {
  const { action, sent, since } = draft.inFlight!;
  const ended = next(draft, { inFlight: undefined, inDoubt: withoutRemovals(doubts) });
  // A discarded new row stays away, even if the removal that was to make sure of that fails.
  const returns = action === 'remove' && (draft.server === 'present' || since !== 'discarded');
  if (returns) return [next(ended, { intent: 'save' }), { type: 'putBack' }];
  if (draft.server !== 'present') return neverCreated(ended);
  // A load or a push may have shown that the row of a create exists all the same.
  const base = action === 'create' ? draft.base : draft.inFlight!.base;
  const laterEditsOnly = mergeRow(draft.base, { from: sent, to: draft.wanted });
  const wanted = withPatch(draft.wanted, pick(laterEditsOnly, changedFields(base, sent)));
  return [
    next(ended, { wanted }),
    { type: 'forgetChange', base, sent },
    { type: 'show', from: draft.wanted },
  ];
}

/** All that is unsaved is rolled back, but for what a request in flight carries. */
export function discarded(draft: Draft): Outcome {
  const { inFlight, base } = draft;
  if (!isUnsaved(draft)) return [draft];
  if (!inFlight && draft.server !== 'present') return neverCreated(draft);

  const mark = (request: Request): Request => next(request, { since: 'discarded' });
  const isRemoving = inFlight?.action === 'remove';
  // The request in flight also carries the fields of those in doubt.
  const carried = (inFlight && !isRemoving ? [inFlight, ...draft.inDoubt] : []).reduce(
    (row, one) => mergeRow(row, { from: one.base, to: one.sent, source: inFlight!.sent }),
    base,
  );
  const result = next(draft, {
    intent: isRemoving ? draft.intent : 'save',
    wanted: isRemoving && draft.server !== 'present' ? draft.wanted : carried,
    // A removal that the user has undone is still completed, and the row created again.
    inFlight: inFlight && (isRemoving && draft.intent === 'save' ? inFlight : mark(inFlight)),
    inDoubt: (isRemoving ? draft.inDoubt : withoutRemovals(draft.inDoubt)).map(mark),
    isKept: false,
  });
  const effects: Effect[] = [{ type: 'forgetUnsent' }, { type: 'show', from: draft.wanted }];
  if (result.intent !== draft.intent) effects.push({ type: 'putBack' });
  return [result, ...effects];
}

/** If a create in doubt did arrive, the next load shows its row. */
function neverCreated(draft: Draft): Outcome {
  return [next(draft, { intent: 'remove', inDoubt: [] }), { type: 'takeOut' }];
}

/** A row that the user is to keep must not be deleted by a retry. If it was, the next load says so. */
function withoutRemovals(doubts: readonly Request[]): Request[] {
  return doubts.filter(({ action }) => action !== 'remove');
}
