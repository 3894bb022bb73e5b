import { Row } from '../holders/list/row';
import { hasSameItems } from '../values/objects';
import { Key, KeyOrder } from './sort-keys';
import { Table } from './table';

/** A row's place in a sorted table. */
export interface Entry<T> {
  readonly row: Row<T>;
  readonly key: Key;
  /** What `ids` gives for it. */
  readonly id: unknown;
  block: Entry<T>[] | undefined;
}

export function entryOf<T>(row: Row<T>, key: Key, id: unknown): Entry<T> {
  return { row, key, id, block: undefined };
}

/** A block is split at twice this length, so that an insert never shifts many entries. */
const BLOCK_LENGTH = 128;

/**
 * Some rows of another table, sorted by their keys. Rows with equal keys keep that table's order.
 */
export class SortedTable<T> extends Table<T> {
  size: number;
  readonly #source: Table<T>;
  readonly #order: KeyOrder;
  /** The entries in order. No block is empty. */
  readonly #blocks: Entry<T>[][] = [];
  #index: Map<Row<T>, Entry<T>> | undefined;
  #ids: unknown[] | undefined;

  constructor(source: Table<T>, order: KeyOrder, sorted: Entry<T>[]) {
    super(source.idField);
    this.#source = source;
    this.#order = order;
    this.size = sorted.length;
    for (let i = 0; i < sorted.length; i += BLOCK_LENGTH) {
      this.#blocks.push(sorted.slice(i, i + BLOCK_LENGTH));
    }
  }

  get first(): Row<T> {
    return this.#blocks[0][0].row;
  }

  rows(): Row<T>[] {
    return this.slice((entry) => entry.row);
  }

  /** The same array until the ids change, so that an edit of other fields does not pay for it. */
  ids(): unknown[] {
    return (this.#ids ??= this.slice((entry) => entry.id));
  }

  /** Takes `start` and `end` as an array's `slice` does. */
  slice<R>(pick: (entry: Entry<T>) => R, start = 0, end = this.size): R[] {
    start = fromFront(start, this.size);
    end = fromFront(end, this.size);
    const picked = new Array<R>(Math.max(0, end - start));
    let count = 0;
    for (const block of this.#blocks) {
      if (end <= 0) break;
      for (let i = Math.max(start, 0); i < end && i < block.length; i++)
        picked[count++] = pick(block[i]);
      start -= block.length;
      end -= block.length;
    }
    return picked;
  }

  has(row: Row<T>): boolean {
    return this.#entries.has(row);
  }

  compare(a: Row<T>, b: Row<T>): number {
    return this.#compare(this.#entries.get(a)!, this.#entries.get(b)!);
  }

  /** Takes out those of the `changed` rows that it has, and puts the `arriving` in their places. */
  update(changed: Row<T>[], arriving: Entry<T>[]): void {
    const entries = this.#entries;
    const leaving: Entry<T>[] = [];
    for (const row of changed) {
      const entry = entries.get(row);
      if (entry) leaving.push(entry);
    }
    const placesBefore = this.#ids && this.#placesOf(leaving);
    // All removals come before any insert: a row that has moved in the source would mislead the
    // search.
    for (const entry of leaving) this.#remove(entry);
    for (const entry of arriving) this.#insert(entry);
    // Deleted last, and only if the row stays out: a long Map gets slow on a key that is often
    // deleted and set again.
    for (const entry of leaving) if (entries.get(entry.row) === entry) entries.delete(entry.row);
    if (placesBefore && !hasSameItems(placesBefore, this.#placesOf(arriving)))
      this.#ids = undefined;
  }

  /** Made on first use, since a table that is rebuilt before any write never needs it. */
  get #entries(): Map<Row<T>, Entry<T>> {
    if (!this.#index) {
      this.#index = new Map();
      for (const block of this.#blocks) for (const entry of block) this.#register(entry, block);
    }
    return this.#index;
  }

  #register(entry: Entry<T>, block: Entry<T>[]): void {
    entry.block = block;
    this.#entries.set(entry.row, entry);
  }

  #compare(a: Entry<T>, b: Entry<T>): number {
    return this.#order.compare(a.key, b.key) || this.#source.compare(a.row, b.row);
  }

  /** Each row, its id and the row before it. While these stay the same, so do all the ids. */
  #placesOf(entries: Entry<T>[]): unknown[] {
    return entries.flatMap((entry) => {
      const block = entry.block!;
      const previous =
        block[block.indexOf(entry) - 1] ?? this.#blocks[this.#blocks.indexOf(block) - 1]?.at(-1);
      return [entry.row, entry.id, previous?.row];
    });
  }

  #remove(entry: Entry<T>): void {
    const block = entry.block!;
    block.splice(block.indexOf(entry), 1);
    if (!block.length) this.#blocks.splice(this.#blocks.indexOf(block), 1);
    this.size--;
    this.record(entry.row);
  }

  #insert(entry: Entry<T>): void {
    const blocks = this.#blocks;
    const at = countWhile(blocks.length - 1, (i) => this.#compare(blocks[i + 1][0], entry) < 0);
    const block = (blocks[at] ??= []);
    this.#register(entry, block);
    const position = countWhile(block.length, (i) => this.#compare(block[i], entry) < 0);
    block.splice(position, 0, entry);
    if (block.length > 2 * BLOCK_LENGTH) {
      const half = block.splice(BLOCK_LENGTH);
      blocks.splice(at + 1, 0, half);
      for (const moved of half) moved.block = half;
    }
    this.size++;
    this.record(entry.row);
  }
}

/** A negative position counts from the end. */
function fromFront(position: number, size: number): number {
  const whole = Math.trunc(position) || 0;
  return whole < 0 ? Math.max(0, size + whole) : Math.min(whole, size);
}

/**
 * By binary search, how many of the positions below `end` pass a test that only the first ones
 * pass.
 */
function countWhile(end: number, passes: (position: number) => boolean): number {
  let start = 0;
  while (start < end) {
    const middle = (start + end) >> 1;
    if (passes(middle)) start = middle + 1;
    else end = middle;
  }
  return start;
}
