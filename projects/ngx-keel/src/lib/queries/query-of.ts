import { assertInInjectionContext, computed, Signal } from '@angular/core';
import { whenIdle } from '../change/notifications';
import { settledComputed } from '../change/settled-computed';
import { ObjList } from '../holders/obj-list';
import { QueryParams } from '../server/backend';
import { equal } from '../values/equal';
import { Fields } from '../values/objects';
import { createView, View } from '../views/view';
import { Loads, openQuery, queriedList } from './open-query';
import { PagedRows } from './paged-rows';
import { scopedParams } from './scoped-params';

/** What `queryOf` takes besides the params. */
export interface QueryOptions<T> {
  /** The query's filter, as far as the client knows it. Signals that it reads are tracked. */
  where?: (row: T) => boolean;
  /**
   * The params to add for `loadMore`, if the server names no next page. It gets the rows that the
   * server has returned so far.
   */
  next?: (rows: readonly T[]) => QueryParams | undefined;
}

/** The rows of a list that the server has listed for some params. */
export interface Query<T, ID = string> extends View<T, ID>, Loads {
  /**
   * How many rows match on all pages, with the user's changes. `undefined` if the server does not
   * say.
   */
  readonly total: Signal<number | undefined>;
  /** Whether there is a next page. */
  readonly hasMore: Signal<boolean>;
  /** Appends the next page. It never rejects: see `loadError`. */
  loadMore(): Promise<void>;
}

/**
 * Loads a page of a list that is synced with `load: false`, again whenever the params change, and
 * gives its rows as a view. `undefined` params mean nothing to load. Call it in an injection
 * context.
 *
 * ```ts
 * readonly page = queryOf(this.orders, () => ({ page: this.pageNumber(), limit: 20 }));
 * ```
 */
export function queryOf<T, ID>(
  list: ObjList<T, ID>,
  params: () => QueryParams | undefined,
  options?: QueryOptions<NoInfer<T>>,
): Query<T, ID>;
export function queryOf(
  list: ObjList<Fields, unknown>,
  params: () => QueryParams | undefined,
  options: QueryOptions<Fields> = {},
): Query<Fields, unknown> {
  assertInInjectionContext(queryOf);
  const synced = queriedList(list, 'query');
  const key = computed(() => scopedParams(synced, params()), { equal });
  const rows = new PagedRows(synced, key, options);
  const { loads, runner, isOpen } = openQuery(synced, key, rows);
  const hasMore = computed(() => loads.loaded() && rows.hasMore());

  const waiting: (() => void)[] = [];
  const loadMore = (): Promise<void> =>
    new Promise((resolve) =>
      whenIdle(() => {
        // A second call joins the first.
        if (waiting.push(resolve) > 1) return;
        const end = (): void => waiting.splice(0).forEach((one) => one());
        const askedFor = key();
        const start = (): void => {
          if (key() !== askedFor || !hasMore() || !isOpen()) return end();
          runner.whenEnded(end);
          rows.loadMore(runner);
        };
        if (runner.isOpen) runner.whenEnded(start);
        else start();
      }),
    );

  const total = settledComputed(() => rows.total());
  return Object.assign(createView(rows.table), loads, { total, hasMore, loadMore });
}
