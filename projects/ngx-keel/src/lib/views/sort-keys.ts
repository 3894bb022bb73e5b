/** What rows can be sorted by. `null`, `undefined`, `NaN` and invalid dates come last. */
export type SortKey = number | bigint | string | boolean | Date | null | undefined;

/** A sort key as it is compared: dates and booleans are numbers, and what comes last is `undefined`. */
export type Key = number | bigint | string | undefined | Key[];

export function toKey(value: unknown): Key {
  if (typeof value === 'string' || typeof value === 'bigint') return value;
  if (Array.isArray(value)) return value.map(toKey);
  const isNumeric =
    typeof value === 'number' || typeof value === 'boolean' || value instanceof Date;
  return isNumeric && !isNaN(+value) ? +value : undefined;
}

let defaultCollator: Intl.Collator | undefined;

/** An order of keys. Numbers come before text, and a list of keys before a longer one that starts with it. */
export class KeyOrder {
  readonly #direction: number;
  readonly #collator: Intl.Collator | undefined;

  constructor(descending?: boolean, collator?: Intl.Collator) {
    this.#direction = descending ? -1 : 1;
    this.#collator = collator;
  }

  compare(a: Key, b: Key): number {
    if (a === b) return 0;
    if (typeof a === 'object' || typeof b === 'object') {
      return this.#compareLists(asList(a), asList(b));
    }
    if (a === undefined) return 1;
    if (b === undefined) return -1;
    if (typeof a !== 'string' && typeof b !== 'string') {
      return a < b ? -this.#direction : a > b ? this.#direction : 0;
    }
    if (typeof a !== typeof b) return typeof a === 'string' ? this.#direction : -this.#direction;
    const collator =
      this.#collator ?? (defaultCollator ??= new Intl.Collator(undefined, { numeric: true }));
    return this.#direction * collator.compare(a as string, b as string);
  }

  /** A copy in this order. Items with equal keys keep theirs. */
  sort<Item extends { key: Key }>(items: Item[]): Item[] {
    let keys = items.map((item) => item.key);
    if (keys.some(hasText)) keys = this.#ranksOf(keys);
    return keys
      .map((_, i) => i)
      .sort((a, b) => this.compare(keys[a], keys[b]))
      .map((i) => items[i]);
  }

  #compareLists(a: Key[], b: Key[]): number {
    for (let i = 0; i < a.length && i < b.length; i++) {
      const order = this.compare(a[i], b[i]);
      if (order) return order;
    }
    return this.#direction * (a.length - b.length);
  }

  /** Numbers that sort as the keys do. A collator is slow, so it gets each text only once. */
  #ranksOf(keys: Key[]): Key[] {
    const ranks = new Map<Key, number>();
    const collect = (key: Key): unknown =>
      typeof key === 'object' ? key.forEach(collect) : key === undefined || ranks.set(key, 0);
    keys.forEach(collect);
    // The plain sort is quick, and leaves the second one little to do.
    const sorted = [...ranks.keys()].sort().sort((a, b) => this.compare(a, b));
    let rank = 0;
    sorted.forEach((key, i) => {
      if (i && this.compare(sorted[i - 1], key)) rank += this.#direction;
      ranks.set(key, rank);
    });
    const toRank = (key: Key): Key => (typeof key === 'object' ? key.map(toRank) : ranks.get(key));
    return keys.map(toRank);
  }
}

function asList(key: Key): Key[] {
  return typeof key === 'object' ? key : [key];
}

function hasText(key: Key): boolean {
  return typeof key === 'object' ? key.some(hasText) : typeof key === 'string';
}
