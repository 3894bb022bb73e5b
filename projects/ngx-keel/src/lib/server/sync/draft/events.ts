import { Fields } from '../../../values/objects';
import { Action, Draft } from './draft';

/** Everything that can happen to a draft. */
export type DraftEvent =
  // From the application.
  /**
   * A write, an undo or a redo gave the values of `source` to the fields in which `from` and `to` differ.
   */
  | { type: 'edited'; from: Fields; to: Fields; source: Fields }
  /** A write added a row with this id. */
  | { type: 'added'; row: Fields }
  /** A write with `history: false` added a row that the server does not have. */
  | { type: 'addedLocally'; row: Fields }
  | { type: 'removed' }
  /** Undo or redo brought the row back. */
  | { type: 'restored' }
  /** `retry(id)`: the user accepts that a create in doubt may make the row twice. */
  | { type: 'retried' }
  /** `save()`, `stop()`, `run` or `retry(id)`: a kept change is to be sent again. */
  | { type: 'resumed' }
  /** `discard(id)`. */
  | { type: 'discarded' }
  /**
   * The row's responses are ignored from now on: the store was flushed, or the row was a copy of a
   * created row. With `isReplaced`, the server has given the row's id to a new row.
   */
  | { type: 'abandoned'; isReplaced?: boolean }

  // From requests. `failures.ts` tells the failures apart by their status:
  // - deferred: 429, or 503 with Retry-After.
  // - doubted: no response, a timeout, 408, 502, 504, 52x, or 503 without Retry-After.
  // - refused or kept: any other, such as 400, 403, 422 or 500.
  /**
   * A request leaves. With `row` it sends that in place of `wanted`: the row as it was when `run`
   * was called, or with only the field that a relation refuses.
   */
  | { type: 'sent'; serial: number; row?: Fields }
  /** The request succeeded. A row in its response follows as `received`. */
  | { type: 'confirmed' }
  /** The request failed for the moment, and the server did not act on it. */
  | { type: 'deferred' }
  /** The request failed for the moment, and the server may have acted on it. */
  | { type: 'doubted' }
  /**
   * The request failed for good. With `isFinal`, the old values of an update in doubt are not sent either.
   */
  | { type: 'refused'; error: unknown; isFinal: boolean }
  /** The request failed for good, and the option `keep` applies. */
  | { type: 'kept'; error: unknown; mayHaveArrived: boolean }

  // From loads, pushes and responses.
  /** The server has this row, or these of its fields. */
  | { type: 'received'; row: Fields; isWhole: boolean }
  /**
   * A push says that the row is deleted. If an unsaved change is lost with it, `onRefused` gets `error`.
   */
  | { type: 'removalPushed'; error: unknown }
  /** The server has deleted the row with its parent, or has given its id to another row. */
  | { type: 'provenDeleted' }
  | { type: 'idChanged'; id: unknown; idField: string }
  /**
   * The create succeeded with `response`, and a load or a push had already brought its row: `copy`.
   * `newerInCopy` is the row as it was sent, with the fields that the user last edited in the copy.
   */
  | { type: 'joined'; response: Fields; copy: Draft; newerInCopy: Fields };

/** What a transition asks of the list, its history and the application. `effects.ts` performs these. */
export type Effect =
  /** The row on screen gets the fields in which `wanted` now differs from `from`. */
  | { type: 'show'; from: Fields }
  /** The row leaves the list, and its undo steps leave the history. */
  | { type: 'takeOut' }
  /** The removed row returns to its place, and its removal leaves the history. */
  | { type: 'putBack' }
  /** The change from `base` to `sent` leaves the history. */
  | { type: 'forgetChange'; base: Fields; sent: Fields }
  /** The changes that are not part of a request in flight leave the history. */
  | { type: 'forgetUnsent' }
  /** No load takes the row out of the list while the row has something to send. */
  | { type: 'pin' }
  /** The server had the row before the user added it, so undoing the add must not delete the row. */
  | { type: 'forgetAdd' }
  /** The server has saved these fields, or with `null` has deleted the row. */
  | { type: 'saved'; fields: Fields | null; isNew: boolean }
  /** A change of the user's was not saved, and `onRefused` is told. */
  | { type: 'report'; action: Action; error: unknown; isKept?: true };

export type Outcome = readonly [next: Draft, ...effects: Effect[]];

export type EventOf<Type> = Extract<DraftEvent, { type: Type }>;
