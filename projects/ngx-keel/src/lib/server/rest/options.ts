import { HttpParams } from '@angular/common/http';
import { KeelError } from '../../change/errors';
import { QueryParams } from '../backend';

/** What `rest` takes besides the URL. */
export interface RestOptions {
  /** The query of the load. Signals are tracked, and `undefined` means nothing to load yet. */
  params?: () => HttpParams | QueryParams | undefined;
  /** `'PATCH'`, the default, sends the changed fields, and `'PUT'` the whole row. */
  update?: 'PATCH' | 'PUT';
  /** Every URL's path ends in a slash, as Django wants. */
  trailingSlash?: boolean;
  /** The rows, or one row, are under this key of a response that has it and no `id` or `_id`. */
  envelope?: string;
  /** Top-level fields that are never sent. A change to them alone makes no request. */
  readOnly?: readonly string[];
  /** The ms after which a request fails with a `TimeoutError`. It may have arrived all the same. */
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
