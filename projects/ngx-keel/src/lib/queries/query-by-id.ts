import { assertInInjectionContext, computed, Signal, signal } from '@angular/core';
import { catchError, of } from 'rxjs';
import { settledComputed } from '../change/settled-computed';
import { Row } from '../holders/list/row';
import { ObjList } from '../holders/obj-list';
import { answerOf } from '../server/backend';
import { fromOutside } from '../server/receive/from-outside';
import { checkRows } from '../server/receive/received-rows';
import { SyncedList } from '../server/sync/extension';
import { kindOfFailure } from '../server/sync/failures';
import { LoadRunner } from '../server/sync/inbox/load-runner';
import { Fields } from '../values/objects';
import { Loads, openQuery, queriedList, QueryKind } from './open-query';

/** One row of a list, loaded by its id. */
export interface RowQuery<T> extends Loads {
  /** The row, while the list has it. It stays that row when the row gets another id. */
  readonly value: Signal<T | undefined>;
  /** The server has no such row, or the row has been removed. */
  readonly notFound: Signal<boolean>;
}

/**
 * Loads one row of a list that is synced with `load: false`, for a detail page. The id may be a
 * route's text, and `undefined` means nothing to load. Call it in an injection context.
 *
 * ```ts
 * readonly id = input.required<string>();
 * readonly order = queryById(this.orders, this.id);
 * ```
 */
export function queryById<T, ID>(
  list: ObjList<T, ID>,
  id: () => NoInfer<ID> | string | undefined,
): RowQuery<T>;
export function queryById(list: ObjList<Fields, unknown>, id: () => unknown): RowQuery<Fields> {
  assertInInjectionContext(queryById);
  const synced = queriedList(list, 'get');
  const key = computed(() => id() ?? undefined);
  const kind = new OneRow(synced);
  const { loads } = openQuery(synced, key, kind);
  const find = (): Row<Fields> | undefined => {
    synced.content.feed.track();
    return key() === undefined ? undefined : kind.rowFor(key());
  };
  const value = settledComputed(() => {
    const row = find();
    return row && synced.ledger.rows.has(row) ? row.value : undefined;
  });
  const notFound = settledComputed(() => !value() && (!!find() || loads.loaded()));
  return Object.assign(loads, { value, notFound });
}

/** The response that stands for a 404 or 410. */
const MISSING = {};

class OneRow implements QueryKind<unknown> {
  readonly #loadedKey = signal<unknown>(undefined);
  /** The row that a key has meant so far. Its id may change, and another row may get its old one. */
  readonly #held = signal<{ key: unknown; row: Row<Fields> | undefined } | undefined>(undefined);

  constructor(private readonly list: SyncedList) {}

  /** The row for a key, which may have left the list. The caller has to track the list's changes. */
  rowFor(key: unknown): Row<Fields> | undefined {
    const held = this.#held();
    const { ledger } = this.list;
    const byId = (id: unknown): Row<Fields> | undefined =>
      ledger.find(id)?.row ?? ledger.rowOf(ledger.rows.index.resolve(id));
    const number = Number(key);
    return (
      (held?.key === key ? held?.row : undefined) ??
      byId(key) ??
      (`${number}` === key ? byId(number) : undefined)
    );
  }

  loadedKey(): unknown {
    return this.#loadedKey();
  }

  empty(): void {
    this.#loadedKey.set(undefined);
    this.#held.set(undefined);
  }

  load(key: unknown, runner: LoadRunner): void {
    const { ledger, inbox, backend } = this.list;
    const known = this.rowFor(key);
    this.#held.set({ key, row: known });
    const draft = known && (ledger.retiredOf(known) ?? ledger.byId.get(known.key))?.draft;
    // The id of a row that the server does not have could name another row there.
    if (draft && draft.server !== 'present') {
      return runner.follow(of(null), () => this.#loadedKey.set(key));
    }
    const id = known ? known.key : key;
    const response = answerOf(() => backend.get!(id)).pipe(
      catchError((error: unknown) => {
        if (kindOfFailure({ error }) !== 'missing') throw error;
        return of(MISSING);
      }),
    );
    runner.follow(response, (loaded, load) => {
      if (loaded !== MISSING) {
        inbox.receivePart(load, checkRows(ledger.rows, [loaded]));
        const loadedId = ledger.rows.keyOf(loaded);
        if (!load.patches.has(loadedId) || !known)
          this.#held.set({ key, row: ledger.rowOf(loadedId) });
      } else {
        // A 404 takes the row out, unless the row has been saved or pushed since the load left.
        const goneId = this.rowFor(key)?.key;
        const isGone =
          goneId !== undefined && (!known || goneId === id) && !load.patches.has(goneId);
        if (isGone) fromOutside(() => inbox.receive({ upsert: [], remove: [goneId] }));
      }
      this.#loadedKey.set(key);
    });
  }
}
