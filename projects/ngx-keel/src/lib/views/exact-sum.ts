/** Digits below 2²⁶ can be added up for 2²⁷ rows before a double has to round. */
const DIGIT_BITS = 26;

/**
 * A sum from which an amount can be taken again without a trace, which a running total of doubles
 * cannot do. Each amount is split into whole digits, and the digits of each place are added
 * exactly.
 */
export class ExactSum {
  /** How many there are of each unit: a power of two, or else `NaN` or an infinity. */
  readonly #counts = new Map<number, number>();

  get total(): number {
    return [...this.#counts]
      .sort(([a], [b]) => b - a)
      .reduce((total, [unit, count]) => total + unit * count, 0);
  }

  /** Adds an amount, or with a `sign` of -1 takes it away again. */
  add(amount: number, sign: 1 | -1): void {
    if (!isFinite(amount)) return this.#count(amount, sign);
    for (let place = Math.floor(Math.log2(Math.abs(amount)) / DIGIT_BITS); amount; place--) {
      const unit = 2 ** (place * DIGIT_BITS) || Number.MIN_VALUE;
      const digit = Math.trunc(amount / unit);
      this.#count(unit, sign * digit);
      amount -= digit * unit;
    }
  }

  #count(unit: number, more: number): void {
    const count = (this.#counts.get(unit) ?? 0) + more;
    if (count) this.#counts.set(unit, count);
    else this.#counts.delete(unit);
  }
}
