import { computed, Signal } from '@angular/core';
import { KeelError } from '../change/errors';
import { isHalfDone } from '../change/journal';
import { settledComputed } from '../change/settled-computed';
import { CONTENT } from '../holders/content';
import { ListContent } from '../holders/list/list-content';
import { noIdField } from '../holders/list/row-ids';
import { Row } from '../holders/list/row';
import { ObjList } from '../holders/obj-list';
import { hasSameItems } from '../values/objects';
import { arraySignal } from './array-signal';
import { readList } from './list-table';
import { Source, Table } from './table';

/** Rows of a list that are kept up to date, to read only. */
export interface View<T, ID = string> {
  /** All of its rows. Each change costs a copy of them, so prefer `slice` in a long view. */
  readonly value: Signal<T[]>;
  /** The ids in order. */
  readonly ids: Signal<ID[]>;
  /** The number of rows. */
  readonly length: Signal<number>;
  /**
   * A page or a window, as an array's `slice` gives it. Only a change within it wakes the reader.
   */
  slice(start?: number, end?: number): T[];
}

const sources = /* @__PURE__ */ new WeakMap<object, unknown>();

/** A table that can give its rows by position. */
export interface OrderedTable<T> extends Table<T> {
  slice<R>(pick: (entry: { readonly row: Row<T> }) => R, start?: number, end?: number): R[];
  ids(): unknown[];
}

/** The view of the table that `read` gives, which has to track it. */
export function createView<T, ID>(read: () => OrderedTable<T>): View<T, ID> {
  const source = computed(() => read().version);
  const values = (start?: number, end?: number): T[] =>
    source().table.slice((entry) => entry.row.value, start, end);
  const ids = computed(() => {
    const { table } = source();
    if (table.idField) return table.ids() as ID[];
    throw noIdField();
  });
  // Kept, because its reader asks for the same window again each time that it is woken.
  let latest: { start?: number; end?: number; rows: Signal<T[]> } | undefined;
  const view: View<T, ID> = {
    value: arraySignal(values),
    ids: arraySignal(ids),
    length: settledComputed(() => source().table.size),
    slice(start, end) {
      if (isHalfDone()) return values(start, end);
      if (!latest || latest.start !== start || latest.end !== end) {
        latest = { start, end, rows: computed(() => values(start, end), { equal: hasSameItems }) };
      }
      return latest.rows().slice();
    },
  };
  sources.set(view, source);
  return view;
}

export function sourceOf<T, ID>(given: ObjList<T, ID> | View<T, ID>): Source<T> {
  if (given instanceof ObjList) return () => readList(given[CONTENT] as ListContent<T>);
  const source = sources.get(given) as Source<T> | undefined;
  if (source) return source;
  throw new KeelError('NOT_A_SOURCE', 'Give the ObjList or the view itself, not its value.');
}
