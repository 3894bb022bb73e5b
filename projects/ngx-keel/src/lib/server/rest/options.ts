import { HttpParams } from '@angular/common/http';
import { KeelError } from '../../change/errors';
import { QueryParams } from '../backend';

/** The options of `rest`. */
export interface RestOptions {
  /**
   * Gives the query parameters for loading the list. The list loads again when a signal read here
   * changes. Return `undefined` if there is nothing to load yet.
   */
  params?: () => HttpParams | QueryParams | undefined;
  /**
   * The method of an update. `'PATCH'`, the default, sends the changed fields; `'PUT'` sends the
   * whole row.
   */
  update?: 'PATCH' | 'PUT';
  /** Ends the path of every URL with a slash, as Django requires. */
  trailingSlash?: boolean;
  /**
   * The key under which the server wraps its rows, such as `'data'`. A response is not unwrapped if
   * it lacks this key, or if it has an `id` or `_id`.
   */
  envelope?: string;
  /** Top-level fields that are never sent. A change to them alone makes no request. */
  readOnly?: readonly string[];
  /**
   * Milliseconds after which a request fails with a `TimeoutError`. The server may still have
   * received the request.
   */
  timeout?: number;
}

export function checkOptions({ trailingSlash, envelope, readOnly, timeout }: RestOptions): void {
  const check = (value: unknown, isValid: unknown, rule: string): void => {
    if (value !== undefined && !isValid) throw new KeelError('BAD_OPTION', `rest: ${rule}.`);
  };
  const isName = (name: unknown): unknown => typeof name === 'string' && name;
  check(trailingSlash, typeof trailingSlash === 'boolean', 'trailingSlash must be true or false');
  check(envelope, isName(envelope), 'envelope must be the name of a key');
  check(
    readOnly,
    Array.isArray(readOnly) && readOnly.every(isName),
    'readOnly must be an array of field names',
  );
  check(timeout, timeout! > 0 && timeout! < 2 ** 31, 'timeout must be milliseconds, above 0');
}
