import { mergeRow } from '../../../values/three-way-merge';
import { Fields } from '../../../values/objects';
import { changedFields } from './fields';

export type Action = 'create' | 'update' | 'remove';

/** What one request asks of the server. */
export interface Request {
  /** Tells its response from that of any other request of the list. */
  readonly serial: number;
  readonly action: Action;
  /** The row before the request: empty for a create, and the same as `sent` for a removal. */
  readonly base: Fields;
  /** The row that it asks for. */
  readonly sent: Fields;
  /** For a removal: a push has said that the row is gone, so a later failure does not matter. */
  readonly isEchoed: boolean;
  /** What the user has done to the row since the request left. That decides what a failure leads to. */
  readonly since: 'nothing' | 'changed' | 'discarded';
}

/**
 * The state of one row that may differ between the list and the server. It is plain data and never
 * changes: `transition` makes the next one. There is no queue of operations. The next request follows
 * from the difference between `base` and `wanted`, so edits add up, and one that is undone sends nothing.
 */
export interface Draft {
  /** Names the draft for good, while its id may change. */
  readonly key: number;
  /** The row's id in the list. */
  readonly id: unknown;
  /** The server keeps the id that the list made. */
  readonly hasClientId: boolean;

  // The server's side. Responses, loads and pushes change it.

  /** `deleted`: the server had the row once, so it can only come back as a new row. */
  readonly server: 'absent' | 'present' | 'deleted';
  /** The row on the server, if it is `present`. For a local row, its first value. Otherwise empty. */
  readonly base: Fields;

  // The user's side. Writes, undo, redo and rollbacks change it.

  /** `local`: a write with `history: false` added the row, so nothing about it is sent. */
  readonly intent: 'save' | 'remove' | 'local';
  /** The row that the server should have. The list may show more: what `history: false` wrote. */
  readonly wanted: Fields;

  // The requests. Sending and responses change them.

  readonly inFlight: Request | undefined;
  /** Failed requests that may have reached the server all the same, oldest first. */
  readonly inDoubt: readonly Request[];
  /** The server has refused the latest request, and its change waits for the user. */
  readonly isKept: boolean;
}

/** A draft with nothing to send: of a row that the server has, or else of one that is yet to be added. */
export function newDraft(
  key: number,
  id: unknown,
  hasClientId: boolean,
  row: Fields,
  isOnServer: boolean,
): Draft {
  return {
    key,
    id,
    hasClientId,
    server: isOnServer ? 'present' : 'absent',
    base: isOnServer ? row : {},
    intent: isOnServer ? 'save' : 'remove',
    wanted: row,
    inFlight: undefined,
    inDoubt: [],
    isKept: false,
  };
}

/** What to ask of the server once no request is in flight. */
export function nextAction(draft: Draft): Action | undefined {
  const { server, intent, hasClientId, inDoubt } = draft;
  if (intent === 'local') return undefined;
  // A removal that may have arrived is completed, even if the user has undone it.
  if (isBeingDeleted(draft)) return 'remove';
  if (intent === 'remove') {
    return server === 'present' || (hasClientId && inDoubt.length) ? 'remove' : undefined;
  }
  if (server !== 'present') return 'create';
  return fieldsToSend(draft).length ? 'update' : undefined;
}

export function isUnsaved(draft: Draft): boolean {
  return !!(draft.inFlight ?? nextAction(draft));
}

/** Whether its id means nothing to the server: the list made the id up, or the row was deleted. */
export function hasTemporaryId({ hasClientId, server, intent }: Draft): boolean {
  return !hasClientId && server !== 'present' && intent !== 'local';
}

/** A create may have arrived, and nothing would keep the server from making the row twice. */
export function mayBeCreated(draft: Draft): boolean {
  return hasTemporaryId(draft) && draft.inDoubt.length > 0;
}

/** The request in flight, or else the latest one in doubt. */
export function latestRequest({ inFlight, inDoubt }: Draft): Request | undefined {
  return inFlight ?? inDoubt.at(-1);
}

/** The server may have deleted the row, or may yet. */
export function isBeingDeleted(draft: Draft): boolean {
  return latestRequest(draft)?.action === 'remove';
}

/** The top-level fields of an update to `row`: also those that a request in doubt may have changed. */
export function fieldsToSend({ base, wanted, inDoubt }: Draft, row = wanted): string[] {
  const changed = changedFields(base, row);
  if (!inDoubt.length) return changed;
  return [...new Set([...changed, ...inDoubt.flatMap((one) => changedFields(one.base, one.sent))])];
}

/** Gives a row from the server the user's values for all fields that are not confirmed yet. */
export function withUnsavedFields(draft: Draft, received: Fields): Fields {
  const { base, wanted, inFlight, inDoubt } = draft;
  const changes = [{ base, sent: wanted }, ...inDoubt];
  if (inFlight) changes.push(inFlight);
  return changes.reduce(
    (row, change) => mergeRow(row, { from: change.base, to: change.sent, source: wanted }),
    received,
  );
}

/** A copy with changes. No spread: Angular's build turns that into a much slower helper. */
export function next<T extends Draft | Request>(record: T, changes: Partial<T>): T {
  return Object.assign({}, record, changes);
}

/** The server does not have the row, so no request matters any more. */
export function deleted(draft: Draft): Draft {
  return next(draft, { server: 'deleted', base: {}, inFlight: undefined, inDoubt: [] });
}
