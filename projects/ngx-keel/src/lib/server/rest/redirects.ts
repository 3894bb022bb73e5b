// The browser follows a redirect silently. Only fetch reports it afterwards, in `redirected`. XHR
// gives just the final URL, and an interceptor may have put a base URL in front of the requested
// one.
import { HttpResponseBase } from '@angular/common/http';
import { isObject } from '../../values/objects';
import { guessId, Success } from './responses';

/** Whether the response came from another resource than the one that `url` names. */
export function isFromElsewhere(response: HttpResponseBase, url: string): boolean {
  return (
    response.redirected !== false &&
    !!response.url &&
    lastSegment(response.url) !== lastSegment(url)
  );
}

/**
 * Whether a save to `url` was redirected out of its `collection`, as to a sign-in page. A redirect
 * to the row or to the list is how some servers confirm a save.
 */
export function leftCollection(response: Success, url: string, collection: string): boolean {
  return isFromElsewhere(response, url) && !pathOf(response.url!).includes(lastSegment(collection));
}

/** Whether a 301 or 302 turned the POST of `row` into a GET of the list, which lacks that row. */
export function becameLoad(response: Success, url: string, row: unknown, body: unknown): boolean {
  const id = guessId(row);
  // A paginated list has its rows under a key. From another URL, such an object is the new row.
  const rows = [body, ...Object.values(isObject(body) ? body : {})].find(Array.isArray);
  if (!rows || (rows !== body && isFromElsewhere(response, url))) return false;
  if (id !== undefined && rows.some((one) => guessId(one) === id)) return false;
  // Under XHR, the only sign of a redirect to another host is that other rows came back.
  const hasOtherRows = id !== undefined && rows === body && guessId(rows[0]) !== undefined;
  return (
    response.redirected ?? (hasOtherRows || !pathOf(response.url ?? url).endsWith(pathOf(url)))
  );
}

/**
 * The URL without its query, spelled as in a response: percent-encoded, and with no `../` in front.
 */
function pathOf(url: string): string {
  return url
    .split('?')[0]
    .replace(/^(\.\.?\/)+/, '')
    .replace(/[^!-~]+/g, encodeURI);
}

function lastSegment(url: string): string {
  return pathOf(url).replace(/\/$/, '').split('/').pop()!;
}
