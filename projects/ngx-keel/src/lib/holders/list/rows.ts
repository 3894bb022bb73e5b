import { recordEdit } from '../../change/journal';
import { isObject } from '../../values/objects';
import { Content } from '../content';
import { carryOver } from './fields';
import { ListReaders } from './list-readers';
import { ListEdit, OUT, Row, Run } from './row';
import { RowIndex } from './row-index';
import { RowOrder } from './row-order';

/** The rows of a list, and the two edits that every write to it comes down to. */
export class Rows<T> {
  readonly order = new RowOrder<T>();
  readonly index = new RowIndex(this.order);
  readonly readers: ListReaders<T>;
  /**
   * The one account of which rows change, for views and `sync`. Each watcher is called right after
   * every edit, also one that takes another back; `runningWrite` says whose it is.
   */
  watchers: ((edit: ListEdit<T>) => void)[] = [];
  readonly #list: Content<T[]>;

  constructor(
    readonly idField: string | undefined,
    list: Content<T[]>,
  ) {
    this.readers = new ListReaders(this.order, this.index, list);
    this.#list = list;
  }

  keyOf(value: T): unknown {
    return this.idField && isObject(value) ? value[this.idField] : value;
  }

  /** Makes a row that is not in the list yet. */
  create(value: T): Row<T> {
    return { value, key: this.keyOf(value), mark: OUT, slot: 0, twin: false, label: 0 };
  }

  /** Whether the row is in the list now. */
  has(row: Row<T>): boolean {
    return row.mark !== OUT;
  }

  setValue(row: Row<T>, after: T): void {
    const { value: before, key } = row;
    // An updater may have removed its own row.
    if (Object.is(before, after) || row.mark === OUT) return;
    const newKey = this.keyOf(after);
    this.order.setValue(row, after);
    if (newKey !== key) {
      this.#unindex(row);
      row.key = newKey;
      this.readers.keysChanged();
      this.index.add(row);
    }
    this.readers.rowChanged(row);
    if (this.readers.byPosition.size) this.readers.byPosition.fire(this.order.positionOf(row));
    this.#edited({ row, before, after });
  }

  /** Takes `leaving` out, then puts in the runs that `arriving` places among what is left. */
  rearrange(leaving: Row<T>[], arriving?: () => Run<T>[]): void {
    const taken = this.order.take(leaving);
    for (const row of leaving) this.#unindex(row);
    const put = arriving?.() ?? [];
    this.order.put(put);
    for (const run of put) {
      for (const row of run.rows) {
        this.index.add(row);
        this.readers.rowChanged(row);
      }
    }
    if (taken.length || put.length) {
      this.readers.keysChanged();
      this.#edited({ taken, put });
    }
  }

  /** Puts new rows in before position `index`. */
  insert(index: number, rows: Row<T>[]): void {
    if (rows.length) this.rearrange([], () => [this.order.runAt(index, rows)]);
  }

  /** Moves a row into the gap before position `gap`. */
  move(row: Row<T>, gap: number): void {
    const from = this.order.positionOf(row);
    const to = gap > from ? gap - 1 : gap;
    // Moving a literal past its equals, or past nothing, changes nothing.
    let passed = to;
    while (passed !== from && Object.is(this.order.rows[passed].value, row.value)) {
      passed += Math.sign(from - to);
    }
    if (passed !== from) this.rearrange([row], () => [this.order.runAt(to, [row])]);
  }

  /** Finds a run's gap again later: beside a neighbour that it had, if one is left. */
  rememberGap({ index, previous, next }: Run<T>): () => number {
    const [findPrevious, findNext] = [this.index.remember(previous), this.index.remember(next)];
    return () => {
      if (!previous) return 0;
      const before = findPrevious();
      if (before) return this.order.positionOf(before) + 1;
      const after = findNext();
      if (after) return this.order.positionOf(after);
      return Math.min(next ? index : Infinity, this.order.rows.length);
    };
  }

  apply(edit: ListEdit<T>, backward: boolean): void {
    if ('row' in edit) {
      const [from, to] = backward ? [edit.after, edit.before] : [edit.before, edit.after];
      const row = this.index.current(edit.row);
      if (row) this.setValue(row, (this.#list.carry ?? carryOver)(row.value, from, to));
    } else if (backward) {
      this.#rearrangeAgain(edit.put, edit.taken);
    } else {
      this.#rearrangeAgain(edit.taken, edit.put);
    }
  }

  #rearrangeAgain(out: Run<T>[], into: Run<T>[]): void {
    // Each row to take out, and the row of the list that it means today.
    const meant = new Map(
      out.flatMap((run) => run.rows).map((row) => [row, this.index.current(row)]),
    );
    const leaving = new Set<Row<T>>();
    for (const [row, current] of meant) {
      if (!current || leaving.has(current)) {
        meant.set(row, undefined);
      } else {
        leaving.add(current);
        // Should it be put back one day, it comes with what its successor had learnt.
        row.value = current.value;
      }
    }
    const arrival = (row: Row<T>): Row<T> | [] => {
      const isMoved = meant.has(row);
      // A move does not bring back a row that has gone, nor does a row return beside its successor.
      if (isMoved) return meant.get(row) ?? [];
      return this.index.current(row) ? [] : row;
    };
    this.rearrange([...leaving], () => {
      if (into.length > 1) this.order.renumber();
      return into
        .map((run) => this.order.runAt(this.rememberGap(run)(), run.rows.flatMap(arrival)))
        .filter((run) => run.rows.length)
        .sort((a, b) => a.index - b.index);
    });
  }

  #edited(edit: ListEdit<T>): void {
    recordEdit(edit);
    this.#list.changed();
    // Last, since a watcher may throw to refuse the write, which is then taken back.
    for (const watch of this.watchers) watch(edit);
  }

  #unindex(row: Row<T>): void {
    this.index.delete(row);
    this.readers.rowChanged(row);
  }
}
