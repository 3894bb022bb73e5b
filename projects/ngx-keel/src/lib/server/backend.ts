import { defer, Observable, take, tap, throwIfEmpty } from 'rxjs';
import { KeelError } from '../change/errors';
import { NewRow } from '../holders/obj-list';

/**
 * What a backend's function returns: a promise, or an Observable, whose first value counts. An
 * Observable that completes without a value has failed.
 */
export type Answer<T> = Observable<T> | PromiseLike<T>;

/**
 * The functions with which `sync` reaches a server. A write to the list throws if it needs a
 * function that is missing.
 */
export interface Backend<T, ID = string> {
  /**
   * Loads all rows. It is called again when a signal that it read changes. Return `undefined` if
   * there is nothing to load yet.
   */
  load?(): Answer<readonly T[]> | undefined;
  /** Creates a row. `row` has no id, unless `clientIds` is set. Respond with the row and its id. */
  create?(row: NewRow<T, ID>): Answer<unknown>;
  /**
   * Updates a row. `patch` has the changed fields, with `undefined` for a removed one. `row` is the
   * server's whole row with the patch applied.
   */
  update?(id: ID, patch: Partial<T>, row: T): Answer<unknown>;
  /** Deletes a row. */
  remove?(id: ID, row: T): Answer<unknown>;
}

/** The query parameters of a request for rows. A parameter that is `undefined` is left out. */
export type QueryParams = Record<
  string,
  string | number | boolean | readonly (string | number)[] | undefined
>;

/** One page of rows, with the server's pagination data. */
export interface QueryPage<T> {
  /** The rows, in the server's order. */
  rows: readonly T[];
  /** How many rows match on all pages. */
  total?: number;
  /** The params to add for the next page, if there is one. */
  next?: QueryParams;
}

/** A backend that can also load a part of a resource, for `queryOf` and `queryById`. */
export interface QueryBackend<T, ID = string> extends Backend<T, ID> {
  /** Gets the rows that match the params. */
  query?(params: QueryParams): Answer<readonly T[] | QueryPage<T>>;
  /** Gets one row. A failure with the status 404 or 410 means that the row does not exist. */
  get?(id: ID): Answer<T>;
}

/**
 * The errors that came from another URL than the row's, such as a sign-in page. A 404 among them
 * does not mean that the row is gone. They are kept in a set, and not marked, so that the
 * application gets them unchanged.
 */
export const errorsFromOtherUrls = /* @__PURE__ */ new WeakSet<object>();

/**
 * Calls a backend's function on subscription, and emits one value or one error. A throw becomes
 * that error.
 */
export function answerOf<T>(ask: () => Answer<T>): Observable<T> {
  const noAnswer = (): KeelError =>
    new KeelError(
      'NO_ANSWER',
      'A request ended without a value. Let it give one, and keep its HttpClient alive.',
    );
  return defer(ask).pipe(throwIfEmpty(noAnswer), take(1), tap<T>(failUnlessOk));
}

/** `fetch` resolves for any status. The response itself is thrown, since it has the `status`. */
function failUnlessOk(answer: unknown): void {
  if (typeof Response === 'function' && answer instanceof Response && !answer.ok) throw answer;
}
