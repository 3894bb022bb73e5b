import { isHalfDone } from '../../change/journal';

/** An array to hand out: built when it is read, and never changed by us afterwards. */
export class Snapshot<T> {
  /** Changes may have cancelled out, so the next read is worth a comparison with the last. */
  mayBeSame = false;
  readonly #build: () => T[];
  #current: T[] | undefined;
  /** The last one that was read outside a transaction. */
  #settled: T[] | undefined;
  /** What that held, where it is worth a copy: its readers may have sorted it in place. */
  #settledItems: T[] = [];
  readonly #keepsCopy: boolean;

  constructor(build: () => T[], keepsCopy: boolean) {
    this.#build = build;
    this.#keepsCopy = keepsCopy;
  }

  invalidate(): void {
    this.#current = undefined;
  }

  read(): T[] {
    if (!this.#current) {
      const built = this.#build();
      const items = this.#settledItems;
      const isSame =
        this.mayBeSame &&
        items.length === built.length &&
        built.every((item, i) => Object.is(item, items[i]));
      this.#current = (isSame && this.#settled) || built;
    }
    if (!isHalfDone()) {
      if (this.#settled !== this.#current) {
        this.#settled = this.#current;
        this.#settledItems = this.#keepsCopy ? this.#current.slice() : this.#current;
      }
      this.mayBeSame = false;
    }
    return this.#current;
  }
}
