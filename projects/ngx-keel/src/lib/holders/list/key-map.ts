/** Integer keys get an array if they fill at least one place in this many. */
const MAX_SPREAD = 4;

/**
 * A `Map`, except that one range of integer keys is kept in an array. For the consecutive ids that
 * databases give, that is several times faster to fill and to read.
 */
export class KeyMap<V> {
  readonly #map = new Map<unknown, V | undefined>();
  readonly #range: (V | undefined)[] = [];
  readonly #rangeStart: number = 0;

  /** The range is that of the keys that it is about to be given. */
  constructor(expected: readonly { key: unknown }[]) {
    let [min, max] = [Infinity, -Infinity];
    for (const { key } of expected) {
      if (!Number.isInteger(key)) return;
      min = Math.min(min, key as number);
      max = Math.max(max, key as number);
    }
    if (max <= min || max - min > MAX_SPREAD * expected.length) return;
    this.#range = new Array(max - min + 1);
    this.#rangeStart = min;
  }

  get(key: unknown): V | undefined {
    const index = this.#indexOf(key);
    return index < 0 ? this.#map.get(key) : this.#range[index];
  }

  set(key: unknown, value: V | undefined): void {
    const index = this.#indexOf(key);
    if (index < 0) this.#map.set(key, value);
    else this.#range[index] = value;
  }

  delete(key: unknown): void {
    const index = this.#indexOf(key);
    if (index < 0) this.#map.delete(key);
    else this.#range[index] = undefined;
  }

  /**
   * Forgets a key that was set to `undefined`. It is a step of its own so that a moved row can skip
   * it: V8's `Map` gets slower with each time that one key is deleted and set again.
   */
  release(key: unknown): void {
    if (!this.get(key)) this.#map.delete(key);
  }

  /** Negative for a key outside the range. */
  #indexOf(key: unknown): number {
    const index = Number.isInteger(key) ? (key as number) - this.#rangeStart : -1;
    return index < this.#range.length ? index : -1;
  }
}
