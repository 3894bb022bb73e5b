import { defer, Observable, take, tap, throwIfEmpty } from 'rxjs';
import { KeelError } from '../change/errors';
import { NewRow } from '../holders/obj-list';

/** A promise, or a stream's first value. A stream that ends without any has failed. */
export type Answer<T> = Observable<T> | PromiseLike<T>;

/** How `sync` reaches a server. A write for which there is no function throws. */
export interface Backend<T, ID = string> {
  /** Gets the rows, again whenever a signal that it read changes. `undefined`: nothing to load yet. */
  load?(): Answer<readonly T[]> | undefined;
  /** Makes a row, which comes without its id unless `clientIds`. Answer with the row and its id. */
  create?(row: NewRow<T, ID>): Answer<unknown>;
  /** Changes fields; a removed one is `undefined`. `row` is the server's, with the patch. */
  update?(id: ID, patch: Partial<T>, row: T): Answer<unknown>;
  /** Deletes a row. */
  remove?(id: ID, row: T): Answer<unknown>;
}

/** The params of a request for rows. One that is `undefined` is left out. */
export type QueryParams = Record<
  string,
  string | number | boolean | readonly (string | number)[] | undefined
>;

/** One page of rows, with what the server says of the others. */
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
  /** Gets one row. A failure with the status 404 or 410 says that there is none. */
  get?(id: ID): Answer<T>;
}

/**
 * The errors that came from another URL than the row's, such as a sign-in page, so that their 404
 * does not mean that the row is gone. They are listed here so that users get them unchanged.
 */
export const notAboutTheRow = /* @__PURE__ */ new WeakSet<object>();

/** Calls a backend's function on subscription, and gives one value or one error, even if it throws. */
export function answerOf<T>(ask: () => Answer<T>): Observable<T> {
  const noAnswer = (): KeelError =>
    new KeelError(
      'NO_ANSWER',
      'A request ended without a value. Let it give one, and keep its HttpClient alive.',
    );
  return defer(ask).pipe(throwIfEmpty(noAnswer), take(1), tap<T>(failUnlessOk));
}

/** `fetch` resolves whatever the status. Its response has the `status` that a failure needs. */
function failUnlessOk(answer: unknown): void {
  if (typeof Response === 'function' && answer instanceof Response && !answer.ok) throw answer;
}
