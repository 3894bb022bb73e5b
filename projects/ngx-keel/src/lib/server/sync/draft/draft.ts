import { mergeRow } from '../../../values/three-way-merge';
import { Fields } from '../../../values/objects';
import { changedFields } from './fields';

export type Action = 'create' | 'update' | 'remove';

/** What one request asks of the server. */
export interface Request {
  /** Unique among the list's requests, so that a response can be matched with its request. */
  readonly serial: number;
  readonly action: Action;
  /** The row before the request: empty for a create, and the same as `sent` for a removal. */
  readonly base: Fields;
  /** The row that the request asks the server to have. */
  readonly sent: Fields;
  /** For a removal: a push has said that the row is gone, so a later failure does not matter. */
  readonly isEchoed: boolean;
  /** What the user has done to the row since the request left. A failure's outcome depends on it. */
  readonly since: 'nothing' | 'changed' | 'discarded';
}

type Change = Pick<Request, 'base' | 'sent'>;

/**
 * The state of one row that may differ between the list and the server. It is plain data and never
 * changes: `transition` makes the next one. There is no queue of operations. The next request
 * follows from the difference between `base` and `wanted`, so edits add up, and one that is undone
 * sends nothing.
 */
export interface Draft {
  /** Identifies the draft. It never changes, whereas `id` may. */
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

  /** `local`: a write with `history: false` added the row, so no request is sent for the row. */
  readonly intent: 'save' | 'remove' | 'local';
  /** The row that the server should have. The list may also show unsent `history: false` values. */
  readonly wanted: Fields;

  // The requests. Sending and responses change them.

  readonly inFlight: Request | undefined;
  /** Failed requests that may have reached the server all the same, oldest first. */
  readonly inDoubt: readonly Request[];
  /** The server has refused the latest request, and the option `keep` has kept its change. */
  readonly isKept: boolean;
}

/** A draft with nothing to send. If the server lacks the row, an `added` event is to follow. */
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

/** Whether the server does not know the row's id: the list made the id up, or the row was deleted. */
export function hasTemporaryId({ hasClientId, server, intent }: Draft): boolean {
  return !hasClientId && server !== 'present' && intent !== 'local';
}

/** A create may have arrived, and a retry could create the row twice. */
export function mayBeCreated(draft: Draft): boolean {
  return hasTemporaryId(draft) && draft.inDoubt.length > 0;
}

/** The requests that the server may have acted on, or may yet: the one in flight and those in doubt. */
export function openRequests({ inFlight, inDoubt }: Draft): readonly Request[] {
  return inFlight ? [inFlight, ...inDoubt] : inDoubt;
}

/** The request in flight, or else the latest one in doubt. */
export function latestRequest({ inFlight, inDoubt }: Draft): Request | undefined {
  return inFlight ?? inDoubt.at(-1);
}

/** A removal is in flight or in doubt. */
export function isBeingDeleted(draft: Draft): boolean {
  return latestRequest(draft)?.action === 'remove';
}

/** The top-level fields that an update to `row` sends, including those of the requests in doubt. */
export function fieldsToSend({ base, wanted, inDoubt }: Draft, row = wanted): string[] {
  const changed = changedFields(base, row);
  if (!inDoubt.length) return changed;
  return [...new Set([...changed, ...inDoubt.flatMap(fieldsOf)])];
}

/** The top-level fields that a change affects. */
export function fieldsOf({ base, sent }: Change): string[] {
  return changedFields(base, sent);
}

/** Gives `row` the values of `source` for every nested field that one of the changes affects. */
export function mergeChanges(row: Fields, changes: readonly Change[], source: Fields): Fields {
  return changes.reduce(
    (merged, { base, sent }) => mergeRow(merged, { from: base, to: sent, source }),
    row,
  );
}

/** Gives a row from the server the user's values for all fields that are not confirmed yet. */
export function withUnsavedFields(draft: Draft, received: Fields): Fields {
  const { base, wanted } = draft;
  return mergeChanges(received, [{ base, sent: wanted }, ...openRequests(draft)], wanted);
}

/** It avoids object spread, which Angular's build turns into a much slower helper function. */
export function withChanges<T extends Draft | Request>(record: T, changes: Partial<T>): T {
  return Object.assign({}, record, changes);
}

/** The server does not have the row, so the requests in flight or in doubt no longer matter. */
export function deleted(draft: Draft): Draft {
  return withChanges(draft, { server: 'deleted', base: {}, inFlight: undefined, inDoubt: [] });
}
