import { computed, Signal, signal } from '@angular/core';
import { of } from 'rxjs';
import { Row } from '../holders/list/row';
import { inBackground, isInBackground } from '../loading/background';
import { isBeingDeleted } from '../server/sync/draft/draft';
import { SyncedList } from '../server/sync/extension';
import { LoadRunner } from '../server/sync/inbox/load-runner';
import { OpenLoad } from '../server/sync/inbox/open-loads';
import { Notes, TrackedRow } from '../server/sync/ledger';
import { equal } from '../values/equal';
import { Fields } from '../values/objects';
import { fetchPages, NO_PAGES, Pages } from './fetch-pages';
import { QueryKind } from './open-query';
import { PageTable } from './page-table';
import type { QueryOptions } from './query-of';
import { RecentChanges, Where } from './recent-changes';
import { ScopedParams } from './scoped-params';

/** What the server has listed for one key. */
interface Listing {
  readonly key: ScopedParams;
  readonly pages: Pages;
  /** The list's rows in the server's order, by the ids that it listed. A deleted row is `undefined`. */
  readonly rows: Map<unknown, Row<Fields> | undefined>;
  /** The serial of the load that gave the total. */
  readonly serial: number;
}

/** Loads the pages of a query, and works out which rows it shows. */
export class PagedRows implements QueryKind<ScopedParams> {
  readonly table = computed(
    () => new PageTable(this.list.ledger.idField, [...this.#shown().rows]),
    { equal: (a, b) => a.equals(b) },
  );
  readonly #listing = signal<Listing | undefined>(undefined);
  readonly #recent: RecentChanges;
  /** A `loadMore` is in flight, so a reload that takes its place fetches that page too. */
  #isLoadingMore = false;

  readonly #shown = computed(() => {
    const { ledger, content } = this.list;
    const [key, listing] = [this.key(), this.#listing()];
    const rows = new Set<Row<Fields>>();
    if (!key) return { rows, total: undefined, hasGaps: false };
    content.feed.track();
    const where = this.#whereOf(key);
    const show = (row: Row<Fields> | undefined): boolean =>
      !!row &&
      !rows.has(row) &&
      ledger.rows.has(row) &&
      (!where || where(row.value)) &&
      !!rows.add(row);
    let [difference, hasGaps] = [0, false];
    for (const [id, row] of listing?.rows ?? []) {
      const isShown = show(row);
      if (!isShown) difference--;
      hasGaps ||= !isShown || row!.key !== id;
    }
    for (const [row, isCounted] of this.#recent.rowsToShow(where, listing?.serial ?? 0)) {
      if (show(row) && !isCounted) difference++;
    }
    const total = listing?.pages.total;
    return { rows, total: total === undefined ? total : total + difference, hasGaps };
  });

  constructor(
    private readonly list: SyncedList,
    private readonly key: Signal<ScopedParams | undefined>,
    private readonly options: QueryOptions<Fields>,
  ) {
    this.#recent = new RecentChanges(list);
  }

  total(): number | undefined {
    return this.#shown().total;
  }

  hasMore(): boolean {
    return !!this.#listing()?.pages.next;
  }

  loadedKey(): ScopedParams | undefined {
    return this.#listing()?.key;
  }

  changed(tracked: TrackedRow, notes: Notes): void {
    this.#recent.follow(tracked, notes);
  }

  empty(): void {
    this.#listing.set(undefined);
    this.#recent.dropSavedBefore(Infinity);
    this.#recent.forgetShown();
  }

  /** Fetches every page that shows, or the first for a new key, and swaps them in at once. */
  load(key: ScopedParams, runner: LoadRunner, isRefetch = false): void {
    const isBackground = isInBackground();
    const listing = this.#listing();
    const isSame = equal(key, listing?.key);
    this.#isLoadingMore &&= isSame;
    const count = isSame ? listing!.pages.count + +this.#isLoadingMore : 1;
    const { params, isParentMissing } = key;
    runner.follow(
      isParentMissing
        ? of({ count: 1, rows: [], total: 0, next: undefined })
        : fetchPages(this.list, params, this.options.next, NO_PAGES, count),
      (pages, load) => {
        if (this.#mayHaveSkipped(pages, load, isRefetch)) {
          const refetch = (): void => this.load(key, runner, true);
          return isBackground ? inBackground(refetch) : refetch();
        }
        // Saved rows are left to the server's listing, unless no request was made or this is a `loadMore`.
        if (!isParentMissing && !this.#isLoadingMore) this.#recent.dropSavedBefore(load.serial);
        if (!isSame) this.#recent.forgetShown();
        this.#take(key, pages, load);
      },
      () => {
        if (isSame) return;
        // The rows of other params must not stand for these.
        this.#recent.forgetShown();
        this.#listing.set(undefined);
      },
    );
  }

  loadMore(runner: LoadRunner): void {
    const listing = this.#listing()!;
    const { key, pages } = listing;
    this.#isLoadingMore = true;
    runner.whenEnded(() => (this.#isLoadingMore = false));
    // When a listed row has left, the server's later rows have moved up, and one would be skipped.
    if (this.#hasGaps(listing)) return this.load(key, runner);
    runner.follow(
      fetchPages(this.list, key.params, this.options.next, pages, pages.count + 1),
      (more, load) =>
        this.#hasGaps(listing) ? this.load(key, runner) : this.#take(key, more, load, listing),
    );
  }

  /** Whether a listed row has left. One that undo has brought back may have left on the server. */
  #hasGaps({ rows }: Listing): boolean {
    const mayBeDeleted = (id: unknown): boolean => {
      const draft = this.list.ledger.byId.get(id)?.draft;
      return !!draft && (draft.server === 'deleted' || isBeingDeleted(draft));
    };
    return this.#shown().hasGaps || [...rows.keys()].some(mayBeDeleted);
  }

  /** A row that the server deleted between two of the pages has moved the later rows up. */
  #mayHaveSkipped({ count, rows }: Pages, load: OpenLoad, isRefetch: boolean): boolean {
    const { byId, idField } = this.list.ledger;
    const isDeleted = ({ [idField]: id }: Fields): boolean => {
      const tracked = byId.get(id);
      // A removal in flight causes only one refetch, since it may stay in flight for long.
      return (
        load.patches.get(id) === null || (!isRefetch && !!tracked && isBeingDeleted(tracked.draft))
      );
    };
    return count > 1 && rows.some(isDeleted);
  }

  /** Takes the loaded rows into the list, and lists them after those of `earlier`. */
  #take(key: ScopedParams, pages: Pages, load: OpenLoad, earlier?: Listing): void {
    const { inbox, ledger } = this.list;
    const loaded = pages.rows.slice(earlier?.pages.rows.length);
    inbox.receivePart(load, loaded);
    const rows = new Map(earlier?.rows);
    for (const { [ledger.idField]: id } of loaded) {
      // The row that the load meant may be gone, and its id another row's by now.
      const row = load.patches.get(id) === null ? undefined : ledger.rowOf(id);
      rows.set(id, row);
      if (row) this.#recent.noteListed(row);
    }
    this.#listing.set({ key, pages, rows, serial: load.serial });
  }

  #whereOf({ params, parentFields }: ScopedParams): Where | undefined {
    const { where } = this.options;
    if (!parentFields.length) return where;
    // Compared as text, since a param may come from a route.
    const hasParents: Where = (row) =>
      parentFields.every((field) => `${row[field]}` === `${params[field]}`);
    return (row) => hasParents(row) && (!where || where(row));
  }
}
