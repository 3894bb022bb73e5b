import { HttpErrorResponse, HttpResponseBase } from '@angular/common/http';
import { Fields, isObject } from '../../values/objects';

/** A response with a status of 2xx. A plain-text response has no `body` here. */
export type Success = HttpResponseBase & { body?: unknown };

/** Any page of HTML, even an application's empty index.html, has more bytes than this. */
const SHORT_TEXT = 100;

/** Guesses the id of a row, since `rest` does not know the list's id field. */
export function guessId(value: unknown): unknown {
  return (value as Fields | undefined)?.['id'] ?? (value as Fields | undefined)?.['_id'];
}

/** Takes the rows out of an envelope. A body with an id is a row, whatever other fields it has. */
export function unwrap(body: unknown, envelope?: string): unknown {
  const isWrapped = envelope && isObject(body) && envelope in body && guessId(body) === undefined;
  return isWrapped ? body[envelope] : body;
}

/**
 * Whether the error is only `HttpClient` failing to parse a plain-text body, such as "OK", which is
 * a success. A page of HTML is not: it comes from a sign-in or a fallback route, which saved
 * nothing.
 */
export function isPlainText(error: HttpErrorResponse): boolean {
  if (!(error?.status >= 200 && error.status < 300)) return false;
  // The body decides where possible, since Express sends every string as text/html. XHR gives the
  // body. Fetch gives only the JSON parser's message, which mentions a leading "<".
  const { text, message } = error.error ?? {};
  if (text) return !/^\s*</.test(text);
  if (message && !/^JSON\.parse/.test(message)) return !/token '?</.test(message);
  // Firefox's message does not, so there the headers decide.
  const { headers } = error;
  return (
    !headers.get('Content-Type')?.includes('html') ||
    Number(headers.get('Content-Length') ?? SHORT_TEXT) < SHORT_TEXT
  );
}

/**
 * The request options that bypass the transfer cache and the browser's cache, either of which would
 * bring back rows from before an edit. The `latest` response shows whether the client uses fetch or
 * XHR, and where the server is.
 */
export function bypassingCaches(latest: HttpResponseBase): object {
  const isFetch = latest.redirected !== undefined;
  const isSameOrigin = /^\/[^/]/.test(`${latest.url}`.replace(globalThis.location?.origin, ''));
  return {
    transferCache: false,
    // XHR has no such option, and Angular warns if it is given one.
    cache: isFetch ? 'no-cache' : undefined,
    // To another origin the header needs a preflight, which the server may refuse.
    headers: !isFetch && isSameOrigin ? { 'Cache-Control': 'max-age=0' } : undefined,
  };
}
