import { addToGroup, OUT, Row, Run } from './row';

/** After this many edits with no read of the whole list, its values are no longer kept in step. */
const UNREAD_LIMIT = 100;

/** The rows in order. */
export class RowOrder<T> {
  rows: Row<T>[] = [];
  /** The rows' values, while somebody reads them, so that the whole list is one `slice` away. */
  #values: T[] | undefined;
  #unreadEdits = 0;
  // Only a removal moves a row forward. A mark is a position plus the removals up to then, so it
  // tells where to start looking, and no write has to renumber the rows behind it.
  #removals = 0;

  get length(): number {
    return this.rows.length;
  }

  /** The row at a position; `undefined` for anything that is not a position of the list. */
  at(position: number): Row<T> | undefined {
    return this.rows[position];
  }

  copyValues(): T[] {
    this.#unreadEdits = 0;
    return (this.#values ??= this.rows.map((row) => row.value)).slice();
  }

  setValue(row: Row<T>, value: T): void {
    row.value = value;
    const values = this.#valuesToEdit();
    if (values) values[this.positionOf(row)] = value;
  }

  positionOf(row: Row<T>): number {
    const earliest = Math.max(0, row.mark - this.#removals);
    if (this.rows[earliest] === row) return earliest;
    const position = this.rows.indexOf(row, earliest);
    row.mark = position + this.#removals;
    return position;
  }

  /** Makes `positionOf` immediate for every row, ahead of work on many. */
  renumber(): void {
    this.#removals = 0;
    for (let i = 0; i < this.rows.length; i++) this.rows[i].mark = i;
  }

  /** Describes `rows` as standing in the gap before position `index`. */
  runAt(index: number, rows: Row<T>[]): Run<T> {
    return {
      rows,
      index,
      previous: index ? this.rows[index - 1] : undefined,
      next: this.rows[index],
    };
  }

  /** Takes rows out, and says where they stood. */
  take(leaving: Row<T>[]): Run<T>[] {
    if (leaving.length > 1) return this.#takeMany(leaving);
    if (!leaving.length) return [];
    const index = this.positionOf(leaving[0]);
    removeAt(this.rows, index);
    removeAt(this.#valuesToEdit(), index);
    if (index < this.rows.length) this.#removals++;
    leaving[0].mark = OUT;
    return [this.runAt(index, leaving)];
  }

  /** Puts runs in, given in order of their `index` among the present rows. */
  put(runs: Run<T>[]): void {
    if (!runs.length) return;
    const { index, rows } = runs[0];
    const isCheap = rows.length === 1 || (index > 0 && index === this.rows.length);
    if (runs.length > 1 || !isCheap) return this.#putMany(runs);
    rows.forEach((row, i) => {
      insertAt(this.rows, index + i, row);
      insertAt(this.#valuesToEdit(), index + i, row.value);
      row.mark = index + i + this.#removals;
    });
  }

  #takeMany(leaving: Row<T>[]): Run<T>[] {
    for (const row of leaving) row.mark = OUT;
    const staying: Row<T>[] = [];
    const gaps = new Map<number, Row<T>[]>();
    for (const row of this.rows) {
      if (row.mark !== OUT) staying.push(row);
      else addToGroup(gaps, staying.length, row);
    }
    this.#replaceRows(staying);
    return Array.from(gaps, ([index, rows]) => this.runAt(index, rows));
  }

  #putMany(runs: Run<T>[]): void {
    const rows: Row<T>[] = [];
    let kept = 0;
    for (const run of runs) {
      while (kept < run.index) rows.push(this.rows[kept++]);
      for (const row of run.rows) rows.push(row);
    }
    while (kept < this.rows.length) rows.push(this.rows[kept++]);
    this.#replaceRows(rows);
  }

  #replaceRows(rows: Row<T>[]): void {
    this.rows = rows;
    this.#values = undefined;
    this.renumber();
  }

  #valuesToEdit(): T[] | undefined {
    if (this.#values && ++this.#unreadEdits > UNREAD_LIMIT) this.#values = undefined;
    return this.#values;
  }
}

// At the ends of an array, engines have far quicker ways than `splice`.

function removeAt(items: unknown[] | undefined, index: number): void {
  if (index + 1 === items?.length) items.pop();
  else if (index) items?.splice(index, 1);
  else items?.shift();
}

function insertAt(items: unknown[] | undefined, index: number, item: unknown): void {
  if (index === items?.length) items.push(item);
  else items?.splice(index, 0, item);
}
