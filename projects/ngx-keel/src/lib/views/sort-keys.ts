/** What rows can be sorted by. `null`, `undefined`, `NaN` and invalid dates come last. */
export type SortKey = number | bigint | string | boolean | Date | null | undefined;

/**
 * A sort key as it is compared: dates and booleans are numbers, and what comes last is `undefined`.
 */
export type Key = number | bigint | string | undefined | Key[];

export function toKey(value: unknown): Key {
  if (typeof value === 'string' || typeof value === 'bigint') return value;
  if (Array.isArray(value)) return value.map(toKey);
  const isNumeric =
    typeof value === 'number' || typeof value === 'boolean' || value instanceof Date;
  return isNumeric && !isNaN(+value) ? +value : undefined;
}

let defaultCollator: Intl.Collator | undefined;

/**
 * An order of keys. Numbers come before text, and a list of keys before a longer one that starts
 * with it.
 */
export class KeyOrder {
  readonly #direction: number;
  readonly #collator: Intl.Collator;

  constructor(descending?: boolean, collator?: Intl.Collator) {
    this.#direction = descending ? -1 : 1;
    this.#collator =
      collator ?? (defaultCollator ??= new Intl.Collator(undefined, { numeric: true }));
  }

  compare(a: Key, b: Key): number {
    if (a === b) return 0;
    if (typeof a === 'number' && typeof b === 'number') return this.#direction * (a < b ? -1 : 1);
    if (typeof a === 'string' && typeof b === 'string')
      return this.#direction * this.#collator.compare(a, b);
    if (typeof a === 'object' || typeof b === 'object')
      return this.#compareLists(asList(a), asList(b));
    if (a === undefined) return 1;
    if (b === undefined) return -1;
    if (typeof a === 'string') return this.#direction;
    if (typeof b === 'string') return -this.#direction;
    // A bigint, and a number or another bigint.
    return this.#direction * (+(a > b) - +(a < b));
  }

  /** Sorts in place. Items with equal keys keep their order. */
  sort<Item extends { key: Key }>(items: Item[]): Item[] {
    return items.sort((a, b) => this.compare(a.key, b.key));
  }

  #compareLists(a: Key[], b: Key[]): number {
    for (let i = 0; i < a.length && i < b.length; i++) {
      const order = this.compare(a[i], b[i]);
      if (order) return order;
    }
    return this.#direction * (a.length - b.length);
  }
}

function asList(key: Key): Key[] {
  return typeof key === 'object' ? key : [key];
}
