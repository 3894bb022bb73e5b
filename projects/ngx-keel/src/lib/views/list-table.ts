import { ListContent } from '../holders/list/list-content';
import { ListEdit, Row } from '../holders/list/row';
import { labelAll, labelSpan } from './labels';
import { Table, Version } from './table';

const tables = /* @__PURE__ */ new WeakMap<object, unknown>();

/** The table that all views of a list share, as it is now. Tracked. */
export function readList<T>(list: ListContent<T>): Version<Table<T>> {
  list.feed.track();
  const table = (tables.get(list) as ListTable<T> | undefined) ?? new ListTable(list);
  table.unreadChanges = 0;
  return table.version;
}

/** A list as a table. It watches the list's edits until too many of them have gone unread. */
class ListTable<T> extends Table<T> {
  unreadChanges = 0;
  readonly #list: ListContent<T>;

  constructor(list: ListContent<T>) {
    const { rows } = list;
    super(rows.idField);
    this.#list = list;
    labelAll(rows.order);
    rows.watchers = [...rows.watchers, this.#watch];
    tables.set(list, this);
  }

  get size(): number {
    return this.#list.length;
  }

  rows(): readonly Row<T>[] {
    return this.#list.rows.order.rows;
  }

  has(row: Row<T>): boolean {
    return this.#list.rows.has(row);
  }

  compare(a: Row<T>, b: Row<T>): number {
    return a.label - b.label;
  }

  readonly #watch = (edit: ListEdit<T>): void => {
    const { rows } = this.#list;
    const spans = 'row' in edit ? [{ rows: [edit.row] }] : [...edit.taken, ...edit.put];
    for (const span of spans) this.unreadChanges += span.rows.length;
    if (this.unreadChanges > this.logLimit) {
      rows.watchers = rows.watchers.filter((watch) => watch !== this.#watch);
      tables.delete(this.#list);
      return;
    }
    for (const span of spans) for (const row of span.rows) this.record(row);
    if ('row' in edit) return;
    if (edit.put.length > 1) labelAll(rows.order);
    else if (edit.put[0]?.rows.length) labelSpan(rows.order, edit.put[0]);
  };
}
