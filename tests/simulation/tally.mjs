/** Counts the sequences that needed each excuse. */
export class Tally {
  sequences = 0;
  /** How many sequences were compared with a plain list. */
  metPlainList = 0;
  #excuses;
  #counts;

  constructor(excuses) {
    this.#excuses = excuses;
    this.#counts = new Map(Object.keys(excuses).map((name) => [name, 0]));
  }

  add({ excuses, metPlainList }) {
    this.sequences++;
    if (metPlainList) this.metPlainList++;
    for (const name of excuses) this.#counts.set(name, this.#counts.get(name) + 1);
  }

  /** The excuses that were used too often. A small sample is allowed three standard deviations. */
  overCap() {
    return [...this.#counts.keys()].filter((name) => {
      const allowed = (this.#excuses[name].cap / 100) * this.sequences;
      return this.#counts.get(name) > allowed + 3 * Math.sqrt(allowed);
    });
  }

  lines() {
    const share = (count) => `${count} (${((100 * count) / this.sequences).toFixed(2)}%)`;
    return [
      `${this.sequences} sequences, ${share(this.metPlainList)} also compared with a plain list`,
      ...[...this.#counts].map(
        ([name, count]) => `excuse ${name}: ${share(count)}, cap ${this.#excuses[name].cap}%`,
      ),
    ];
  }
}
