// The browser follows a redirect unseen. Only fetch says afterwards that it did, in `redirected`.
// XHR gives just the final URL, whose start an interceptor may have changed too.
import { HttpResponseBase } from '@angular/common/http';
import { isObject } from '../../values/objects';
import { idOf, Success } from './responses';

/** Whether the response is about something else than what `url` names. */
export function isFromElsewhere(response: HttpResponseBase, url: string): boolean {
  return (
    response.redirected !== false &&
    !!response.url &&
    lastSegment(response.url) !== lastSegment(url)
  );
}

/**
 * Whether a save to `url` ended outside its `collection`, as at a sign-in. A redirect to the row or
 * to the list is how some servers confirm a save.
 */
export function leftCollection(response: Success, url: string, collection: string): boolean {
  return isFromElsewhere(response, url) && !pathOf(response.url!).includes(lastSegment(collection));
}

/** Whether a 301 or 302 turned the POST of `row` into a GET, whose `body` is the list without it. */
export function becameLoad(response: Success, url: string, row: unknown, body: unknown): boolean {
  const id = idOf(row);
  // A page has its rows under a key. At another URL, such an object is the new row.
  const rows = [body, ...Object.values(isObject(body) ? body : {})].find(Array.isArray);
  if (!rows || (rows !== body && isFromElsewhere(response, url))) return false;
  if (id !== undefined && rows.some((one) => idOf(one) === id)) return false;
  // A redirect to another host shows under XHR only in that other rows came back.
  const hasOtherRows = id !== undefined && rows === body && idOf(rows[0]) !== undefined;
  return (
    response.redirected ?? (hasOtherRows || !pathOf(response.url ?? url).endsWith(pathOf(url)))
  );
}

function pathOf(url: string): string {
  return url.split('?')[0];
}

function lastSegment(url: string): string {
  return pathOf(url).replace(/\/$/, '').split('/').pop()!;
}
