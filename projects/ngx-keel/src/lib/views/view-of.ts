import { Row } from '../holders/list/row';
import { ObjList } from '../holders/obj-list';
import { follow } from './follow';
import { KeyOrder, SortKey, toKey } from './sort-keys';
import { Entry, entryOf, SortedTable } from './sorted-table';
import { createView, sourceOf, View } from './view';

/** Which rows a view has, and in what order. Signals that its functions read are tracked. */
export interface ViewQuery<T> {
  /** Keeps the rows for which it is true. */
  where?: (row: T) => boolean;
  /** A key, or several in order of weight. Rows with equal keys keep the order of the source. */
  sortBy?: (row: T) => SortKey | readonly SortKey[];
  /** Reverses every key of `sortBy`. */
  descending?: boolean | (() => boolean);
  /** Compares text. By default the user's locale, with "9" before "10". */
  collator?: Intl.Collator;
}

/**
 * The rows of a list or of another view, filtered and sorted. A write costs it the rows that
 * changed, and a signal that the query reads rebuilds it.
 *
 * ```ts
 * const open = viewOf(orders, { where: (order) => !order.paid, sortBy: (order) => order.due });
 * const page = computed(() => open.slice(start(), start() + 50));
 * ```
 */
export function viewOf<T, ID>(
  source: ObjList<T, ID> | View<T, ID>,
  { where, sortBy, descending, collator }: ViewQuery<T> = {},
): View<T, ID> {
  // In two passes, because Angular keeps a link for each read of signals that are read in turn.
  const evaluate = (rows: readonly Row<T>[]): Entry<T>[] =>
    (where ? rows.filter((row) => where(row.value)) : rows).map((row) =>
      entryOf(row, sortBy && toKey(sortBy(row.value)), row.key),
    );
  return createView(
    follow(sourceOf(source), evaluate, (table, entries) => {
      const isDescending = typeof descending === 'function' ? descending() : descending;
      const order = new KeyOrder(isDescending, collator);
      return new SortedTable(table, order, sortBy ? order.sort(entries) : entries);
    }),
  );
}
