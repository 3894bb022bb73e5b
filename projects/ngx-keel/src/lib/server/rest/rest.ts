import { HttpClient, HttpErrorResponse, HttpParams } from '@angular/common/http';
import { assertInInjectionContext, DestroyRef, EnvironmentInjector, inject } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { catchError, map, Observable, of, takeUntil, tap } from 'rxjs';
import { KeelError } from '../../change/errors';
import { isInBackground } from '../../loading/background';
import { loadingContext } from '../../loading/loading-context';
import { Fields, isObject, copyWith } from '../../values/objects';
import { errorsFromOtherUrls, QueryBackend } from '../backend';
import { checkOptions, RestOptions } from './options';
import { pageOf, WITH_PAGE_HEADERS } from './pages';
import { becameLoad, isFromElsewhere, leftCollection } from './redirects';
import { guessId, isPlainText, bypassingCaches, Success, unwrap } from './responses';

declare const ngDevMode: unknown;

/** The end of a URL's path, with its slash if it has one. */
const END_OF_PATH = /\/?(?=\?|$)/;

/**
 * Makes a backend for `sync` from a REST resource. It sends `GET` and `POST` to `url`, and `GET`,
 * `PATCH` and `DELETE` to `url/id`. Call it in an injection context.
 *
 * ```ts
 * sync(orders, rest('/api/orders', { params: () => ({ status: status() }) }));
 * ```
 */
export function rest<T, ID = string>(
  url: string,
  options: RestOptions = {},
): Required<QueryBackend<T, ID>> {
  assertInInjectionContext(rest);
  if (typeof ngDevMode === 'undefined' || ngDevMode) checkOptions(options);
  const { params, update = 'PATCH', trailingSlash, envelope, readOnly = [], timeout } = options;
  const http = inject(HttpClient);
  const lifetime = lifetimeOf(http);
  const slashed = (to: string): string => (trailingSlash ? to.replace(END_OF_PATH, '/') : to);
  const bodyOf = <Body>({ body }: Success): Body => unwrap(body ?? null, envelope) as Body;
  let latestResponse: Success | undefined;
  /**
   * The URLs that have been read, for which a cache may have old rows. After the first save that is
   * true of every URL, and this is `undefined`.
   */
  let earlierReads: Set<string> | undefined = new Set();

  const send = (method: string, to: string, requestOptions: object): Observable<Success> => {
    let request: Observable<Success> = http.request(method, to, {
      ...requestOptions,
      observe: 'response',
    });
    if (timeout) request = request.pipe(takeUntil(failAfter(timeout)));
    request = request.pipe(
      tap({
        next: (response) => (latestResponse = response),
        error: (error: HttpErrorResponse) =>
          isObject(error) && isFromElsewhere(error, to) && errorsFromOtherUrls.add(error),
      }),
    );
    // Angular's own requests neither fail nor complete once their client's injector is destroyed.
    return lifetime ? request.pipe(takeUntilDestroyed(lifetime)) : request;
  };

  const read = (to: string, query: object, requestOptions?: object): Observable<Success> => {
    const key = `${to}?${query instanceof HttpParams ? query : JSON.stringify(query)}`;
    // A first read may use the caches, since hydration answers it from the transfer cache.
    const isFirst = earlierReads && !earlierReads.has(key) && earlierReads.add(key);
    return send('GET', slashed(to), {
      ...requestOptions,
      ...(latestResponse && !isFirst && bypassingCaches(latestResponse)),
      // `isInBackground` would be false again by the time that an async interceptor passes the
      // request on.
      context: isInBackground() ? loadingContext(false) : undefined,
      params: withoutUndefined(query),
    });
  };

  const save = (method: string, to: string, row?: unknown): Observable<unknown> => {
    earlierReads = undefined;
    return send(method, to, {
      body: row && without(row, readOnly),
      context: loadingContext(false),
    }).pipe(
      catchError((error: HttpErrorResponse): Success[] => {
        if (isPlainText(error)) return [error];
        throw error;
      }),
      map((response) => {
        const body = bodyOf(response);
        const isConfirmed = response.status !== 200 || guessId(body) !== undefined;
        if (
          !isConfirmed &&
          (leftCollection(response, to, url) ||
            (method === 'POST' && becameLoad(response, to, row, body)))
        ) {
          throw new KeelError(
            'REDIRECTED',
            `${method} ${to} was redirected to ${response.url}, and not saved. Check the session, the URL and trailingSlash.`,
            { cause: response },
          );
        }
        return body;
      }),
    );
  };

  return {
    load: () => {
      const query = params ? params() : {};
      return query && read(url, query).pipe(map(bodyOf<T[]>));
    },
    query: (query) =>
      read(url, query, WITH_PAGE_HEADERS).pipe(
        map((response) => pageOf(response, bodyOf<T[]>(response))),
      ),
    get: (id) => read(urlOfRow(url, id), {}).pipe(map(bodyOf<T>)),
    create: (row) => save('POST', slashed(url), row),
    update: (id, patch, row) => {
      const fields = Object.keys(patch);
      if (fields.length && fields.every((field) => readOnly.includes(field))) return of(null);
      const body = copyWith(update === 'PUT' ? row : {}, withNulls(patch));
      return save(update, slashed(urlOfRow(url, id)), body);
    },
    remove: (id) => save('DELETE', slashed(urlOfRow(url, id))),
  };
}

function urlOfRow(url: string, id: unknown): string {
  // An id of '', '.' or '..' would name the collection or its parent, which a DELETE must never
  // reach.
  if (/^\.{0,2}$/.test(`${id}`)) {
    throw new KeelError(
      'BAD_ID',
      `The id "${id}" cannot be used in a URL. Give the row another id.`,
    );
  }
  return url.replace(END_OF_PATH, `/${encodeURIComponent(`${id}`)}`);
}

function without(row: unknown, fields: readonly string[]): unknown {
  if (!fields.length) return row;
  const copy = copyWith(row as Fields, {});
  for (const field of fields) delete copy[field];
  return copy;
}

/** Sends a removed field as `null`, since JSON would leave `undefined` out. */
function withNulls(patch: object): Fields {
  return Object.fromEntries(Object.entries(patch).map(([field, value]) => [field, value ?? null]));
}

function withoutUndefined(query: object): HttpParams | Record<string, string> {
  if (query instanceof HttpParams) return query;
  return Object.fromEntries(Object.entries(query).filter(([, value]) => value !== undefined));
}

/**
 * RxJS's `timeout` would add its schedulers to the bundle, and Angular 20.0's `HttpClient` has no
 * timeout option.
 */
function failAfter(ms: number): Observable<never> {
  return new Observable((subscriber) => {
    const fail = (): void =>
      subscriber.error(new DOMException(`No response came in ${ms} ms.`, 'TimeoutError'));
    const timer = setTimeout(fail, ms);
    return () => clearTimeout(timer);
  });
}

/**
 * The `DestroyRef` of the injector that provides `http`, which may outlive the current injector.
 */
function lifetimeOf(http: HttpClient): DestroyRef | undefined {
  let lifetime: DestroyRef | undefined;
  let injector = inject(EnvironmentInjector, { optional: true });
  while (injector?.get(HttpClient, null) === http) {
    lifetime = injector.get(DestroyRef);
    injector = injector.get(EnvironmentInjector, null, { skipSelf: true });
  }
  return lifetime;
}
