import { HttpErrorResponse, HttpResponseBase } from '@angular/common/http';
import { Fields, isObject } from '../../values/objects';

/** A response with a status of 2xx. It has no body if that was plain text. */
export type Success = HttpResponseBase & { body?: unknown };

/** Any page, even an application's empty index.html, has more bytes than this. */
const SHORT_TEXT = 100;

/** The id of a row, as far as `rest` can tell: it does not know the list's id field. */
export function idOf(value: unknown): unknown {
  return (value as Fields | undefined)?.['id'] ?? (value as Fields | undefined)?.['_id'];
}

/** A row may have a field that is named like the envelope, but an envelope has no id. */
export function unwrap(body: unknown, envelope?: string): unknown {
  const isWrapped = envelope && isObject(body) && envelope in body && idOf(body) === undefined;
  return isWrapped ? body[envelope] : body;
}

/**
 * `HttpClient` fails on a body that is no JSON, such as "OK". That is a success, but a page of HTML
 * is not: it comes from a sign-in or a fallback route, which has saved nothing.
 */
export function isPlainText(error: HttpErrorResponse): boolean {
  if (!(error?.status >= 200 && error.status < 300)) return false;
  // The body decides where it can, since Express sends every string as text/html. XHR gives the
  // body. Under fetch there is only the parser's message, which names a leading "<"...
  const { text, message } = error.error ?? {};
  if (text) return !/^\s*</.test(text);
  if (message && !/^JSON\.parse/.test(message)) return !/token '?</.test(message);
  // ...except in Firefox.
  const { headers } = error;
  return (
    !headers.get('Content-Type')?.includes('html') ||
    Number(headers.get('Content-Length') ?? SHORT_TEXT) < SHORT_TEXT
  );
}

/**
 * The options that take a later load past the transfer cache and the browser's cache, either of
 * which would bring back rows from before an edit. The `latest` response shows what is possible.
 */
export function pastCaches(latest: HttpResponseBase): object {
  const isFetch = latest.redirected !== undefined;
  const isSameOrigin = /^\/[^/]/.test(`${latest.url}`.replace(globalThis.location?.origin, ''));
  return {
    transferCache: false,
    // XHR has no such option, and warns of it.
    cache: isFetch ? 'no-cache' : undefined,
    // To another origin the header needs a preflight, which the server may refuse.
    headers: !isFetch && isSameOrigin ? { 'Cache-Control': 'max-age=0' } : undefined,
  };
}
