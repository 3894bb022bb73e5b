import { carryRow } from '../../../values/carry';
import { Fields, merge } from '../../../values/objects';
import {
  Draft,
  hasTemporaryId,
  isBeingDeleted,
  isUnsaved,
  latestRequest,
  nextAction,
  Request,
  withUnsavedFields,
} from './draft';
import { DraftEvent, Effect, EventOf, Outcome } from './events';
import { changedFields, pick, withPatch } from './fields';

/** The draft after an event, and the effects of that. It is pure. `phases.ts` has its table. */
export function transition(draft: Draft, event: DraftEvent): Outcome {
  switch (event.type) {
    case 'edited':
      return [next(draft, { wanted: carryRow(draft.wanted, event.from, event.to, event.source) })];
    case 'added':
      return [added(draft, event.row)];
    case 'addedLocally':
      return [next(draft, { intent: 'local', base: event.row, wanted: event.row, inDoubt: [] })];
    case 'removed':
      return [draft.intent === 'local' ? draft : next(draft, { intent: 'remove' })];
    case 'restored':
      return [draft.intent === 'local' ? draft : next(draft, { intent: 'save' })];
    case 'retried':
      return [hasTemporaryId(draft) ? next(draft, { inDoubt: [] }) : draft];
    case 'abandoned':
      return [next(deleted(draft), { intent: 'remove' })];
    case 'sent':
      return [next(draft, { inFlight: nextRequest(draft, event.serial) })];
    case 'confirmed':
      return confirmed(draft);
    case 'deferred':
      return [next(draft, { inFlight: undefined })];
    case 'doubted':
      return [doubted(draft)];
    case 'refused':
      return refused(draft, event);
    case 'received':
      return received(draft, event);
    case 'removalPushed':
      return removalPushed(draft, event.error);
    case 'idReused':
      return [deleted(draft)];
    case 'idChanged':
      return idChanged(draft, event);
    case 'merged':
      return merged(draft, event);
  }
}

/** A copy with changes. No spread: Angular's build turns that into a much slower helper. */
function next<T extends Draft | Request>(record: T, changes: Partial<T>): T {
  return Object.assign({}, record, changes);
}

/** The server does not have the row, so no request matters any more. */
function deleted(draft: Draft): Draft {
  return next(draft, { server: 'deleted', base: {}, inFlight: undefined, inDoubt: [] });
}

function added(draft: Draft, row: Fields): Draft {
  // A row with this id that the user has not removed is only out of sight, and keeps its fields.
  const wanted = draft.intent === 'save' ? merge(draft.wanted, row) : row;
  return next(draft, { intent: 'save', wanted, base: draft.intent === 'local' ? {} : draft.base });
}

function nextRequest(draft: Draft, serial: number): Request {
  const action = nextAction(draft)!;
  const base = action === 'remove' ? draft.wanted : draft.base;
  return { serial, action, base, sent: draft.wanted, isEchoed: !!latestRequest(draft)?.isEchoed };
}

function confirmed(draft: Draft): Outcome {
  const { action, sent } = draft.inFlight!;
  if (action === 'remove') return [deleted(draft), { type: 'saved', fields: null, isNew: false }];
  if (action === 'update') return updated(draft);
  const result = created(next(draft, { inFlight: undefined }), carryRow(draft.base, {}, sent));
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
  const mixed = requests.reduce((row, one) => carryRow(row, one.base, one.sent, sent), draft.base);
  // The server has replaced those top-level fields whole, also a nested value that was pushed
  // meanwhile. Only a push that already shows the update is newer than the update.
  const replaced = mixed === sent ? [] : changedFields(draft.base, mixed);
  const base = replaced.length ? withPatch(mixed, pick(sent, replaced)) : mixed;
  const result = next(draft, { base, inFlight: undefined, inDoubt: [] });
  const saved: Effect = { type: 'saved', fields: pick(base, fields), isNew: false };
  if (!changedFields(mixed, base).length) return [result, saved];
  const wanted = carryRow(base, mixed, draft.wanted);
  return [next(result, { wanted }), saved, { type: 'show', from: draft.wanted }];
}

function doubted(draft: Draft): Draft {
  const request = draft.inFlight!;
  const last = draft.inDoubt.at(-1);
  // A retry takes the place of its earlier attempt, so that the list does not grow while offline.
  const isRetry =
    last?.action === request.action && last.sent === request.sent && last.base === request.base;
  const earlier = isRetry ? draft.inDoubt.slice(0, -1) : draft.inDoubt;
  return next(draft, { inFlight: undefined, inDoubt: [...earlier, request] });
}

/** What the request carried is rolled back. Later edits stay. */
function refused(draft: Draft, { error, isFinal }: EventOf<'refused'>): Outcome {
  const { action, sent } = draft.inFlight!;
  const report: Effect = { type: 'report', action, error };
  if (action === 'remove') {
    const inDoubt = draft.inDoubt.filter((one) => one.action !== 'remove');
    const result = next(draft, { intent: 'save', inFlight: undefined, inDoubt });
    return [result, report, { type: 'putBack' }];
  }
  if (draft.server !== 'present') {
    const result = next(draft, { intent: 'remove', inFlight: undefined, inDoubt: [] });
    return [result, report, { type: 'takeOut' }];
  }
  // A load or a push may have shown that the row of a refused create exists all the same.
  const base = action === 'create' ? draft.base : draft.inFlight!.base;
  const fields = changedFields(base, sent);
  const laterEditsOnly = carryRow(draft.base, sent, draft.wanted);
  const wanted = withPatch(draft.wanted, pick(laterEditsOnly, fields));
  // An update in doubt may have stored what is now rolled back, so the old values are sent, once.
  const inDoubt = action === 'update' && fields.length && !isFinal ? draft.inDoubt : [];
  return [
    next(draft, { wanted, inFlight: undefined, inDoubt }),
    report,
    { type: 'forgetChange', base, sent },
    { type: 'show', from: draft.wanted },
  ];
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
  const base = isWhole ? row : merge(isNews && inDoubt.length ? wanted : known.base, row);
  const result = next(known, {
    server: 'present',
    base,
    intent: intent === 'local' ? 'save' : intent,
    wanted: withUnsavedFields(known, base),
  });
  return server === 'absent' && !isTried ? [result, { type: 'forgetAdd' }] : [result];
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
  const withId = (row: Fields): Fields => merge(row, { [idField]: id });
  const inFlight = draft.inFlight && next(draft.inFlight, { sent: withId(draft.inFlight.sent) });
  return [
    next(draft, { id, wanted: withId(draft.wanted), inFlight }),
    { type: 'show', from: draft.wanted },
  ];
}

/** The copy is no older than the response, and the user may have edited or removed either row. */
function merged(draft: Draft, { response, copy, newerInCopy }: EventOf<'merged'>): Outcome {
  const { sent } = draft.inFlight!;
  const saved = merge(sent, response);
  const withOwnEdits = carryRow(merge(saved, copy.wanted), sent, draft.wanted);
  const result = next(draft, {
    server: copy.server,
    base: copy.server === 'present' ? merge(saved, copy.base) : {},
    intent: copy.intent === 'remove' ? 'remove' : draft.intent,
    wanted: carryRow(withOwnEdits, sent, newerInCopy),
    inFlight: copy.inFlight,
    inDoubt: copy.inDoubt,
  });
  return [result, { type: 'show', from: draft.wanted }];
}
