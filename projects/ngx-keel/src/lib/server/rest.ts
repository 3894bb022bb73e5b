import { HttpClient, HttpErrorResponse, HttpParams } from '@angular/common/http';
import { assertInInjectionContext, DestroyRef, EnvironmentInjector, inject } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { catchError, Observable } from 'rxjs';
import { KeelError } from '../change/errors';
import { loadingContext } from '../loading/loading-context';
import { Fields, merge } from '../values/objects';
import { Backend } from './backend';

/** What `rest` takes besides the URL. */
export interface RestOptions {
  /** The query of the load. Signals are tracked, and `undefined` means nothing to load yet. */
  params?: () =>
    | HttpParams
    | Record<string, string | number | boolean | readonly (string | number)[] | undefined>
    | undefined;
  /** `'PATCH'`, the default, sends the changed fields, and `'PUT'` the whole row. */
  update?: 'PATCH' | 'PUT';
}

/**
 * The backend of a REST resource: `GET` and `POST` to `url`, and `PATCH` and `DELETE` to `url/id`.
 * Call it in an injection context.
 *
 * ```ts
 * sync(orders, rest('/api/orders', { params: () => ({ status: status() }) }));
 * ```
 */
export function rest<T, ID = string>(
  url: string,
  { params, update = 'PATCH' }: RestOptions = {},
): Required<Backend<T, ID>> {
  assertInInjectionContext(rest);
  const http = inject(HttpClient);
  const lifetime = lifetimeOf(http);
  // Angular's own requests neither fail nor complete once their client's injector is destroyed.
  const ending = <R>(request: Observable<R>): Observable<R> =>
    lifetime ? request.pipe(takeUntilDestroyed(lifetime)) : request;
  const save = (method: string, to: string, body?: unknown): Observable<unknown> =>
    ending(http.request(method, to, { body, context: loadingContext(false) })).pipe(
      catchError(acceptPlainText),
    );

  return {
    load: () => {
      const query = params ? params() : {};
      return query && ending(http.get<T[]>(url, { params: withoutUndefined(query) }));
    },
    create: (row) => save('POST', url, row),
    update: (id, patch, row) =>
      save(update, urlOfRow(url, id), merge(update === 'PUT' ? row : {}, withNulls(patch))),
    remove: (id) => save('DELETE', urlOfRow(url, id)),
  };
}

function urlOfRow(url: string, id: unknown): string {
  // These would name the collection or its parent, which a DELETE must never reach.
  if (/^\.{0,2}$/.test(`${id}`)) {
    throw new KeelError('BAD_ID', `The id "${id}" cannot stand in a URL. Give the row another.`);
  }
  return url.replace(/\/?(?=\?|$)/, `/${encodeURIComponent(`${id}`)}`);
}

/** JSON would leave a removed field out. */
function withNulls(patch: object): Fields {
  return Object.fromEntries(Object.entries(patch).map(([field, value]) => [field, value ?? null]));
}

function withoutUndefined(query: object): HttpParams | Record<string, string> {
  if (query instanceof HttpParams) return query;
  return Object.fromEntries(Object.entries(query).filter(([, value]) => value !== undefined));
}

/**
 * `HttpClient` fails on an answer that is no JSON, such as "OK". That is a success, but a page of
 * HTML is not: it comes from a sign-in or a fallback route, which has saved nothing.
 */
function acceptPlainText(error: HttpErrorResponse): [null] {
  if (!(error?.status >= 200 && error.status < 300)) throw error;
  const text: string | undefined = error.error?.text;
  const isPage = text ? /^\s*</.test(text) : error.headers.get('Content-Type')?.includes('html');
  if (isPage) throw error;
  return [null];
}

/** Of the injector that provides the client, which may outlive the present one. */
function lifetimeOf(http: HttpClient): DestroyRef | undefined {
  let lifetime: DestroyRef | undefined;
  let injector = inject(EnvironmentInjector, { optional: true });
  while (injector?.get(HttpClient, null) === http) {
    lifetime = injector.get(DestroyRef);
    injector = injector.get(EnvironmentInjector, null, { skipSelf: true });
  }
  return lifetime;
}
