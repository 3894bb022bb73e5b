/** An array whose first item is as cheap to take as its last. A long array's own `shift` is not. */
export class Deque<T> {
  readonly #items: (T | undefined)[];
  #start = 0;

  constructor(items: T[] = []) {
    this.#items = items;
  }

  get length(): number {
    return this.#items.length - this.#start;
  }

  at(index: number): T | undefined {
    return this.#items[this.#start + index];
  }

  /** The index of the last item that passes `test`, or -1. */
  findLastIndex(test: (item: T) => boolean): number {
    let index = this.length - 1;
    while (index >= 0 && !test(this.at(index)!)) index--;
    return index;
  }

  push(item: T): void {
    this.#items.push(item);
  }

  /** Takes the first item, of a deque that has one. */
  shift(): T {
    const first = this.at(0)!;
    this.#items[this.#start++] = undefined;
    if (this.#start > this.length) this.#start -= this.#items.splice(0, this.#start).length;
    return first;
  }

  splice(index: number, count = Infinity, ...added: T[]): T[] {
    return this.#items.splice(this.#start + index, count, ...added) as T[];
  }

  toArray(): T[] {
    return this.#items.slice(this.#start) as T[];
  }
}
