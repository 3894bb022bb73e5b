import { mergeRow } from '../../../values/three-way-merge';
import { Fields, copyWith } from '../../../values/objects';
import {
  deleted,
  Draft,
  hasTemporaryId,
  isBeingDeleted,
  isUnsaved,
  latestRequest,
  next,
  nextAction,
  Request,
  withUnsavedFields,
} from './draft';
import { DraftEvent, Effect, EventOf, Outcome } from './events';
import { changedFields, pick, withPatch } from './fields';
import { discarded, failedForNow, kept, refused, withDoubt } from './setbacks';

/** The draft after an event, and the effects of that. It is pure. `phases.ts` has its table. */
export function transition(draft: Draft, event: DraftEvent): Outcome {
  const outcome = outcomeOf(draft, event);
  if (!outcome[0].isKept || nextAction(outcome[0])) return outcome;
  // A load or a push has left nothing to keep.
  const [result, ...effects] = outcome;
  return [next(result, { isKept: false }), ...effects];
}

function outcomeOf(draft: Draft, event: DraftEvent): Outcome {
  switch (event.type) {
    case 'edited':
      return changed(draft, {
        wanted: mergeRow(draft.wanted, { from: event.from, to: event.to, source: event.source }),
      });
    case 'added':
      return added(draft, event.row);
    case 'addedLocally':
      return [next(draft, { intent: 'local', base: event.row, wanted: event.row, inDoubt: [] })];
    case 'removed':
      return draft.intent === 'local' ? [draft] : changed(draft, { intent: 'remove' });
    case 'restored':
      return draft.intent === 'local' ? [draft] : changed(draft, { intent: 'save' });
    case 'retried':
      return [hasTemporaryId(draft) ? next(draft, { inDoubt: [] }) : draft];
    case 'resumed':
      return [next(draft, { isKept: false })];
    case 'discarded':
      return discarded(draft);
    case 'abandoned':
      return [next(deleted(draft), { intent: 'remove' })];
    case 'sent':
      return [next(draft, { inFlight: nextRequest(draft, event) })];
    case 'confirmed':
      return confirmed(draft);
    case 'deferred':
      return failedForNow(draft, draft.inDoubt);
    case 'doubted':
      return failedForNow(draft, withDoubt(draft));
    case 'kept':
      return kept(draft, event);
    case 'refused':
      return refused(draft, event);
    case 'received':
      return received(draft, event);
    case 'removalPushed':
      return removalPushed(draft, event.error);
    case 'provenDeleted':
      return [next(deleted(draft), { isKept: false })];
    case 'idChanged':
      return idChanged(draft, event);
    case 'merged':
      return merged(draft, event);
  }
}

/** The user has changed the row, so a change that is kept, or is about to be, is sent again. */
function changed(draft: Draft, changes: Partial<Draft>): Outcome {
  const { inFlight } = draft;
  const result = next(draft, changes);
  if (draft.isKept) return [next(result, { isKept: false })];
  if (inFlight?.since !== 'nothing') return [result];
  return [next(result, { inFlight: next(inFlight, { since: 'changed' }) })];
}

function added(draft: Draft, row: Fields): Outcome {
  // A row with this id that the user has not removed is only out of sight, and keeps its fields.
  const wanted = draft.intent === 'save' ? copyWith(draft.wanted, row) : row;
  return changed(draft, {
    intent: 'save',
    wanted,
    base: draft.intent === 'local' ? {} : draft.base,
  });
}

function nextRequest(draft: Draft, { serial, row }: EventOf<'sent'>): Request {
  const sent = row ?? draft.wanted;
  const action = row ? (draft.server === 'present' ? 'update' : 'create') : nextAction(draft)!;
  const base = action === 'remove' ? sent : draft.base;
  const doubt = draft.inDoubt.at(-1);
  let since: Request['since'] = 'nothing';
  // It only sends the old values in place of discarded ones, and carries nothing of the user's.
  if (doubt?.since === 'discarded' && action === 'update' && !changedFields(base, sent).length) {
    since = 'discarded';
  } else if (row && (draft.intent === 'remove' || changedFields(row, draft.wanted).length)) {
    since = 'changed';
  }
  return { serial, action, base, sent, isEchoed: !!doubt?.isEchoed, since };
}

function confirmed(draft: Draft): Outcome {
  const { action, sent } = draft.inFlight!;
  if (action === 'remove') return [deleted(draft), { type: 'saved', fields: null, isNew: false }];
  if (action === 'update') return updated(draft);
  const result = created(
    next(draft, { inFlight: undefined }),
    mergeRow(draft.base, { from: {}, to: sent }),
  );
  return [result, { type: 'saved', fields: sent, isNew: true }];
}

/** The server has the row. Any of the creates in doubt may have made it, with its own values. */
function created(draft: Draft, base: Fields): Draft {
  const inDoubt = draft.inDoubt
    .map((one) =>
      one.action === 'create' ? next(one, { action: 'update', base: one.sent, sent: base }) : one,
    )
    .filter((one) => one.action === 'remove' || changedFields(one.base, one.sent).length);
  return next(draft, { server: 'present', base, inDoubt });
}

function updated(draft: Draft): Outcome {
  const { sent } = draft.inFlight!;
  // The update has also carried the fields of the requests in doubt.
  const requests = [draft.inFlight!, ...draft.inDoubt];
  const fields = requests.flatMap((one) => changedFields(one.base, one.sent));
  const mixed = requests.reduce(
    (row, one) => mergeRow(row, { from: one.base, to: one.sent, source: sent }),
    draft.base,
  );
  // The server has replaced those top-level fields whole, also a nested value that was pushed
  // meanwhile. Only a push that already shows the update is newer than the update.
  const replaced = mixed === sent ? [] : changedFields(draft.base, mixed);
  const base = replaced.length ? withPatch(mixed, pick(sent, replaced)) : mixed;
  const result = next(draft, { base, inFlight: undefined, inDoubt: [] });
  const saved: Effect = { type: 'saved', fields: pick(base, fields), isNew: false };
  if (!changedFields(mixed, base).length) return [result, saved];
  const wanted = mergeRow(base, { from: mixed, to: draft.wanted });
  return [next(result, { wanted }), saved, { type: 'show', from: draft.wanted }];
}

function received(draft: Draft, { row, isWhole }: EventOf<'received'>): Outcome {
  const { server, intent, wanted, inFlight, inDoubt } = draft;
  // A push may be a late one about the row that was deleted, and is no proof that it is back.
  if (server === 'deleted' && !isWhole) return [draft];
  const isTried = !!inFlight || inDoubt.length > 0;
  const isNews = server !== 'present';
  if (isNews && !isTried && intent === 'remove') {
    // The user removed a row that the server did not have. This one is another.
    return [next(draft, { server: 'present', base: row, intent: 'save', wanted: row })];
  }
  const known = isNews && isTried && !inFlight ? created(draft, wanted) : draft;
  const base = isWhole ? row : copyWith(isNews && inDoubt.length ? wanted : known.base, row);
  const result = next(known, {
    server: 'present',
    base,
    intent: intent === 'local' ? 'save' : intent,
    wanted: withUnsavedFields(known, base),
    // The row is there, so a pushed removal before this was about an earlier row with its id.
    inFlight: inFlight && withoutEcho(inFlight),
    inDoubt: known.inDoubt.map(withoutEcho),
  });
  return server === 'absent' && !isTried ? [result, { type: 'forgetAdd' }] : [result];
}

function withoutEcho(request: Request): Request {
  return next(request, { isEchoed: false });
}

function removalPushed(draft: Draft, error: unknown): Outcome {
  if (isBeingDeleted(draft)) {
    // It is the echo of the user's own removal, which undo may since have taken back.
    const echoed = next(latestRequest(draft)!, { isEchoed: true });
    const { inFlight, inDoubt } = draft;
    return [
      next(draft, inFlight ? { inFlight: echoed } : { inDoubt: [...inDoubt.slice(0, -1), echoed] }),
    ];
  }
  // The push means the row that this one was before undo brought it back, or quite another row.
  if (draft.server === 'deleted' || hasTemporaryId(draft)) return [draft];
  const gone = next(deleted(draft), { intent: 'remove' });
  if (draft.intent === 'remove') return [gone];
  if (!isUnsaved(draft)) return [gone, { type: 'takeOut' }];
  const action = draft.server === 'present' ? 'update' : 'create';
  return [gone, { type: 'report', action, error }, { type: 'takeOut' }];
}

function idChanged(draft: Draft, { id, idField }: EventOf<'idChanged'>): Outcome {
  const withId = (row: Fields): Fields => copyWith(row, { [idField]: id });
  const inFlight = draft.inFlight && next(draft.inFlight, { sent: withId(draft.inFlight.sent) });
  return [
    next(draft, { id, wanted: withId(draft.wanted), inFlight }),
    { type: 'show', from: draft.wanted },
  ];
}

/** The copy is no older than the response, and the user may have edited or removed either row. */
function merged(draft: Draft, { response, copy, newerInCopy }: EventOf<'merged'>): Outcome {
  const { sent } = draft.inFlight!;
  const saved = copyWith(sent, response);
  const withOwnEdits = mergeRow(copyWith(saved, copy.wanted), { from: sent, to: draft.wanted });
  const result = next(draft, {
    server: copy.server,
    base: copy.server === 'present' ? copyWith(saved, copy.base) : {},
    intent: copy.intent === 'remove' ? 'remove' : draft.intent,
    wanted: mergeRow(withOwnEdits, { from: sent, to: newerInCopy }),
    inFlight: copy.inFlight,
    inDoubt: copy.inDoubt,
    isKept: copy.isKept,
  });
  return [result, { type: 'show', from: draft.wanted }];
}
