import { mergeRow } from '../../../values/three-way-merge';
import { Fields, copyWith } from '../../../values/objects';
import {
  deleted,
  Draft,
  fieldsOf,
  hasTemporaryId,
  isBeingDeleted,
  isUnsaved,
  latestRequest,
  mergeChanges,
  withChanges,
  nextAction,
  openRequests,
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
  // A load or a push has shown that the server has the kept change after all.
  const [result, ...effects] = outcome;
  return [withChanges(result, { isKept: false }), ...effects];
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
      return [
        withChanges(draft, { intent: 'local', base: event.row, wanted: event.row, inDoubt: [] }),
      ];
    case 'removed':
      return draft.intent === 'local' ? [draft] : changed(draft, { intent: 'remove' });
    case 'restored':
      return draft.intent === 'local' ? [draft] : changed(draft, { intent: 'save' });
    case 'retried':
      return [hasTemporaryId(draft) ? withChanges(draft, { inDoubt: [] }) : draft];
    case 'resumed':
      return [withChanges(draft, { isKept: false })];
    case 'discarded':
      return discarded(draft);
    case 'abandoned':
      return [withChanges(deleted(draft), { intent: 'remove' })];
    case 'sent':
      return [withChanges(draft, { inFlight: nextRequest(draft, event) })];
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
      return [withChanges(deleted(draft), { isKept: false })];
    case 'idChanged':
      return idChanged(draft, event);
    case 'joined':
      return joined(draft, event);
  }
}

/**
 * The user has changed the row, so a kept change is sent again. So is the change in flight, if that
 * is refused and kept.
 */
function changed(draft: Draft, changes: Partial<Draft>): Outcome {
  const { inFlight } = draft;
  const result = withChanges(draft, changes);
  if (draft.isKept) return [withChanges(result, { isKept: false })];
  if (inFlight?.since !== 'nothing') return [result];
  return [withChanges(result, { inFlight: withChanges(inFlight, { since: 'changed' }) })];
}

function added(draft: Draft, row: Fields): Outcome {
  // If `history: false` or a load has only hidden a row with this id, the added row inherits its fields.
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
  // An update that only restores the values from before a discard counts as discarded too.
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
    withChanges(draft, { inFlight: undefined }),
    mergeRow(draft.base, { from: {}, to: sent }),
  );
  return [result, { type: 'saved', fields: sent, isNew: true }];
}

/** The server has the row. Any of the creates in doubt may have made it, with its own values. */
function created(draft: Draft, base: Fields): Draft {
  const inDoubt = draft.inDoubt
    .map((one) =>
      one.action === 'create'
        ? withChanges(one, { action: 'update', base: one.sent, sent: base })
        : one,
    )
    .filter((one) => one.action === 'remove' || fieldsOf(one).length);
  return withChanges(draft, { server: 'present', base, inDoubt });
}

function updated(draft: Draft): Outcome {
  const { sent } = draft.inFlight!;
  // The update has also sent the fields of the requests in doubt.
  const requests = openRequests(draft);
  const fields = requests.flatMap(fieldsOf);
  const merged = mergeChanges(draft.base, requests, sent);
  // An update replaces top-level fields whole, and so overwrites a nested value that was pushed
  // meanwhile. A pushed field stays only if it already shows the update, which proves it newer.
  const replaced = merged === sent ? [] : changedFields(draft.base, merged);
  const base = replaced.length ? withPatch(merged, pick(sent, replaced)) : merged;
  const result = withChanges(draft, { base, inFlight: undefined, inDoubt: [] });
  const saved: Effect = { type: 'saved', fields: pick(base, fields), isNew: false };
  if (!changedFields(merged, base).length) return [result, saved];
  const wanted = mergeRow(base, { from: merged, to: draft.wanted });
  return [withChanges(result, { wanted }), saved, { type: 'show', from: draft.wanted }];
}

function received(draft: Draft, { row, isWhole }: EventOf<'received'>): Outcome {
  const { server, intent, wanted, inFlight, inDoubt } = draft;
  // A push may be a late one about the row that was deleted, and is no proof that it is back.
  if (server === 'deleted' && !isWhole) return [draft];
  const isTried = !!latestRequest(draft);
  const wasUnknown = server !== 'present';
  if (wasUnknown && !isTried && intent === 'remove') {
    // The user removed a row that the server did not have. The received row is another with its id.
    return [withChanges(draft, { server: 'present', base: row, intent: 'save', wanted: row })];
  }
  // The server can only have what a create has sent, and none of the edits that came after it.
  const sent = inDoubt.filter(({ action }) => action === 'create').at(-1)?.sent ?? wanted;
  const known = wasUnknown && isTried && !inFlight ? created(draft, sent) : draft;
  const base = isWhole ? row : copyWith(wasUnknown && inDoubt.length ? sent : known.base, row);
  const result = withChanges(known, {
    server: 'present',
    base,
    intent: intent === 'local' ? 'save' : intent,
    wanted: withUnsavedFields(known, base),
    // The row is there, so an earlier pushed removal was about a former row with its id.
    inFlight: inFlight && withoutEcho(inFlight),
    inDoubt: known.inDoubt.map(withoutEcho),
  });
  return server === 'absent' && !isTried ? [result, { type: 'forgetAdd' }] : [result];
}

function withoutEcho(request: Request): Request {
  return withChanges(request, { isEchoed: false });
}

function removalPushed(draft: Draft, error: unknown): Outcome {
  if (isBeingDeleted(draft)) {
    // The push is the echo of the user's own removal, which the user may have undone since.
    const echoed = withChanges(latestRequest(draft)!, { isEchoed: true });
    const { inFlight, inDoubt } = draft;
    return [
      withChanges(
        draft,
        inFlight ? { inFlight: echoed } : { inDoubt: [...inDoubt.slice(0, -1), echoed] },
      ),
    ];
  }
  // The push is about the deleted row that undo is creating again, or about another row with this id.
  if (draft.server === 'deleted' || hasTemporaryId(draft)) return [draft];
  const gone = withChanges(deleted(draft), { intent: 'remove' });
  if (draft.intent === 'remove') return [gone];
  if (!isUnsaved(draft)) return [gone, { type: 'takeOut' }];
  const action = draft.server === 'present' ? 'update' : 'create';
  return [gone, { type: 'report', action, error }, { type: 'takeOut' }];
}

function idChanged(draft: Draft, { id, idField }: EventOf<'idChanged'>): Outcome {
  const withId = (row: Fields): Fields => copyWith(row, { [idField]: id });
  const inFlight =
    draft.inFlight && withChanges(draft.inFlight, { sent: withId(draft.inFlight.sent) });
  return [
    withChanges(draft, { id, wanted: withId(draft.wanted), inFlight }),
    { type: 'show', from: draft.wanted },
  ];
}

/**
 * Joins a created row and its copy. The copy's values are no older than the response, and the user
 * may have edited or removed either row.
 */
function joined(draft: Draft, { response, copy, newerInCopy }: EventOf<'joined'>): Outcome {
  const { sent } = draft.inFlight!;
  const saved = copyWith(sent, response);
  const withOwnEdits = mergeRow(copyWith(saved, copy.wanted), { from: sent, to: draft.wanted });
  const result = withChanges(draft, {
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
