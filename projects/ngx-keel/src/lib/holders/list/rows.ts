import { EMPTY } from '../../change/append';
import { recordEdit } from '../../change/journal';
import { isObject } from '../../values/objects';
import { Content } from '../content';
import { mergeShallow } from './fields';
import { ListController } from './list-controller';
import { ListReaders } from './list-readers';
import { isListed, ListEdit, Row, Span } from './row';
import { RowIndex } from './row-index';
import { RowOrder } from './row-order';

type List<T> = Content<T[]> & { readonly controller: ListController<T> | undefined };

/** The rows of a list, and the two kinds of edit that every write to it comes down to. */
export class Rows<T> {
  readonly order = new RowOrder<T>();
  readonly index: RowIndex<T>;
  readonly readers: ListReaders<T>;
  /**
   * How views learn which rows change. Each watcher is called right after every edit, also after an
   * edit that takes another back; `currentWrite` says which write made it.
   */
  watchers: ((edit: ListEdit<T>) => void)[] = [];
  readonly #list: List<T>;

  constructor(
    readonly idField: string | undefined,
    list: List<T>,
  ) {
    this.index = new RowIndex(this.order, list);
    this.readers = new ListReaders(this.order, this.index, list);
    this.#list = list;
  }

  keyOf(value: T): unknown {
    return this.idField && isObject(value) ? value[this.idField] : value;
  }

  /** Makes a row that is not in the list yet. */
  create(value: T): Row<T> {
    return {
      value,
      key: this.keyOf(value),
      parent: undefined,
      isAmbiguous: false,
      triggerIndex: 0,
      heapIndex: 0,
      label: 0,
    };
  }

  /** Whether the row is in the list now. */
  has(row: Row<T>): boolean {
    return isListed(row);
  }

  setValue(row: Row<T>, after: T): void {
    const { value: before, key } = row;
    // An updater may have removed its own row.
    if (Object.is(before, after) || !isListed(row)) return;
    const newKey = this.keyOf(after);
    this.order.setValue(row, after);
    if (newKey !== key) {
      this.#unindex(row, false);
      row.key = newKey;
      this.readers.keysChanged();
      this.index.add(row);
    }
    this.readers.rowChanged(row);
    if (this.readers.byPosition.size) this.readers.byPosition.fire(this.order.positionOf(row));
    this.#edited({ row, before, after });
  }

  /** Takes `leaving` out, then puts in the spans that `arriving` places among what is left. */
  rearrange(leaving: Row<T>[], arriving?: () => Span<T>[]): void {
    const formerLength = this.order.length;
    for (const row of leaving) this.#unindex(row, !!arriving);
    const taken = this.order.take(leaving);
    const put = arriving?.() ?? EMPTY;
    if (!this.order.length) this.index.reset(put[0]?.rows ?? []);
    this.order.put(put);
    for (const span of put) {
      for (const row of span.rows) {
        this.index.add(row);
        this.readers.rowChanged(row);
      }
    }
    if (arriving) for (const row of leaving) this.index.release(row.key);
    if (taken.length || put.length) {
      const edit = { taken, put };
      this.readers.orderChanged(edit, formerLength);
      this.#edited(edit);
    }
  }

  /** Puts new rows in before position `index`. */
  insert(index: number, rows: Row<T>[]): void {
    if (rows.length) this.rearrange(EMPTY, () => [this.order.spanAt(index, rows)]);
  }

  /** Moves a row into the gap before position `gap`. */
  move(row: Row<T>, gap: number): void {
    const from = this.order.positionOf(row);
    const to = gap > from ? gap - 1 : gap;
    // Moving a literal past its equals, or past nothing, changes nothing.
    let passed = to;
    while (passed !== from && Object.is(this.order.at(passed)!.value, row.value)) {
      passed += Math.sign(from - to);
    }
    if (passed !== from) this.rearrange([row], () => [this.order.spanAt(to, [row])]);
  }

  /**
   * Makes a function that finds a span's gap later: beside a neighbour that it had, if one is left.
   */
  rememberGap({ index, previous, next }: Span<T>): () => number {
    const [findPrevious, findNext] = [this.index.remember(previous), this.index.remember(next)];
    return () => {
      if (!previous) return 0;
      const before = findPrevious();
      if (before) return this.order.positionOf(before) + 1;
      const after = findNext();
      if (after) return this.order.positionOf(after);
      return Math.min(next ? index : Infinity, this.order.length);
    };
  }

  /** Makes an edit again, or takes it back, as far as the present rows allow. */
  apply(edit: ListEdit<T>, backward: boolean): void {
    if ('row' in edit) {
      const [from, to] = backward ? [edit.after, edit.before] : [edit.before, edit.after];
      const row = this.index.current(edit.row);
      if (row) this.setValue(row, (this.#list.merge ?? mergeShallow)(row.value, { from, to }));
    } else if (backward) {
      this.#rearrangeAgain(edit.put, edit.taken);
    } else {
      this.#rearrangeAgain(edit.taken, edit.put);
    }
  }

  #rearrangeAgain(out: Span<T>[], into: Span<T>[]): void {
    // For each row to take out, the row that stands for it now: itself, one with its key, or none.
    const standIns = new Map<Row<T>, Row<T> | undefined>();
    const leaving = new Set<Row<T>>();
    for (const span of out) {
      for (const row of span.rows) {
        const current = this.index.current(row);
        const standIn = current && !leaving.has(current) ? current : undefined;
        standIns.set(row, standIn);
        if (!standIn) continue;
        leaving.add(standIn);
        // If a later undo or redo brings the row back, it has the value that was taken out.
        row.value = standIn.value;
      }
    }
    // A move does not bring back a row that has gone, and no row returns if its key is in use
    // again.
    const arrivalOf = (row: Row<T>): Row<T> | undefined =>
      standIns.has(row) ? standIns.get(row) : this.index.current(row) ? undefined : row;
    const placeAgain = (span: Span<T>): Span<T> =>
      this.order.spanAt(
        this.rememberGap(span)(),
        span.rows.map(arrivalOf).filter((row) => !!row),
      );
    this.rearrange([...leaving], () =>
      into
        .map(placeAgain)
        .filter((span) => span.rows.length)
        .sort((a, b) => a.index - b.index),
    );
  }

  #edited(edit: ListEdit<T>): void {
    recordEdit(edit);
    this.#list.changed();
    for (const watch of this.watchers) watch(edit);
    // Last, since the controller may throw to refuse the write, which is then taken back.
    this.#list.controller?.edited(edit);
  }

  #unindex(row: Row<T>, mayReturn: boolean): void {
    this.index.delete(row, mayReturn);
    this.readers.rowChanged(row);
  }
}
