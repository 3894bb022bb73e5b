import { Observable, of, switchMap } from 'rxjs';
import { inBackground, isInBackground } from '../loading/background';
import { answerOf, QueryPage, QueryParams } from '../server/backend';
import { checkLoad } from '../server/receive/received-rows';
import { SyncedList } from '../server/sync/extension';
import { Fields, copyWith } from '../values/objects';

/** The pages of a query that have been fetched, as the server gave them. */
export interface Pages {
  readonly count: number;
  readonly rows: Fields[];
  readonly total?: number;
  /** The params to add for the page after these, if there is one. */
  readonly next: QueryParams | undefined;
}

export const NO_PAGES: Pages = { count: 0, rows: [], next: {} };

/** Fetches one page after another, from the end of `earlier`, until there are `count` or no more. */
export function fetchPages(
  list: SyncedList,
  params: QueryParams,
  nextAfter: ((rows: readonly Fields[]) => QueryParams | undefined) | undefined,
  earlier: Pages,
  count: number,
): Observable<Pages> {
  const isBackground = isInBackground();
  const after = (pages: Pages): Observable<Pages> => {
    if (!pages.next || pages.count >= count) return of(pages);
    const request = answerOf(() => list.backend.query!(copyWith(params, pages.next!)));
    return (isBackground ? startedInBackground(request) : request).pipe(
      switchMap((response) => {
        const page = (Array.isArray(response) ? { rows: response } : response) as QueryPage<Fields>;
        const rows = pages.rows.concat(checkLoad(list.ledger.rows, page?.rows));
        const { total } = page;
        const isLast = !page.rows.length || rows.length >= total!;
        const next = page.next ?? (isLast ? undefined : nextAfter?.(rows));
        return after({ count: pages.count + 1, rows, total, next });
      }),
    );
  };
  return after(earlier);
}

/** A refresh requests its later pages asynchronously, so each has to be marked as background again. */
function startedInBackground<T>(request: Observable<T>): Observable<T> {
  return new Observable((subscriber) => inBackground(() => request.subscribe(subscriber)));
}
