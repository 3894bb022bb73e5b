import { OUT, Row, Run } from './row';

/** The rows in order, and beside them their values, so that the whole list is one `slice` away. */
export class RowOrder<T> {
  rows: Row<T>[] = [];
  values: T[] = [];
  // Only a removal moves a row forward. A mark is a position plus the removals up to then, so it
  // tells where to start looking, and no write has to renumber the rows behind it.
  #removals = 0;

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
    removeAt(this.values, index);
    if (index < this.rows.length) this.#removals++;
    leaving[0].mark = OUT;
    return [this.runAt(index, leaving)];
  }

  /** Puts runs in, given in order of their `index` among the present rows. */
  put(runs: Run<T>[]): void {
    if (!runs.length) return;
    const { index, rows } = runs[0];
    if (runs.length === 1 && !this.rows.length) {
      this.rows = rows.slice();
      this.values = rows.map((row) => row.value);
      return this.renumber();
    }
    if (runs.length === 1 && rows.length === 1 && index < this.rows.length) {
      this.rows.splice(index, 0, rows[0]);
      this.values.splice(index, 0, rows[0].value);
      rows[0].mark = index + this.#removals;
      return;
    }
    const tail = this.#cut(index);
    let kept = 0;
    for (const run of runs) {
      while (index + kept < run.index) this.#push(tail[kept++]);
      for (const row of run.rows) this.#push(row);
    }
    while (kept < tail.length) this.#push(tail[kept++]);
  }

  #takeMany(leaving: Row<T>[]): Run<T>[] {
    for (const row of leaving) row.mark = OUT;
    const gaps = new Map<number, Row<T>[]>();
    for (const row of this.#cut(0)) {
      if (row.mark !== OUT) this.#push(row);
      else if (!gaps.get(this.rows.length)?.push(row)) gaps.set(this.rows.length, [row]);
    }
    return Array.from(gaps, ([index, rows]) => this.runAt(index, rows));
  }

  #cut(index: number): Row<T>[] {
    if (index === this.rows.length) return [];
    this.values.length = index;
    return this.rows.splice(index);
  }

  #push(row: Row<T>): void {
    row.mark = this.rows.length + this.#removals;
    this.rows.push(row);
    this.values.push(row.value);
  }
}

/** At either end, engines have a far quicker way than `splice`. */
function removeAt(items: unknown[], index: number): void {
  if (index === items.length - 1) items.pop();
  else if (index) items.splice(index, 1);
  else items.shift();
}
