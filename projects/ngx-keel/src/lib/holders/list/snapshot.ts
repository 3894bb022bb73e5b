import { isHalfDone } from '../../change/journal';
import { hasSameItems } from '../../values/objects';

/** An array to hand out: built when it is read, and never changed by us afterwards. */
export class Snapshot<T> {
  /** Set it if changes may have cancelled out: an equal array is then handed out again. */
  mayBeSame = false;
  readonly #build: () => T[];
  #current: T[] | undefined;
  /** The last array that was read outside a transaction. */
  #settled: T[] | undefined;
  /** Its items as they were handed out; without `keepsCopy`, that array itself. */
  #settledItems: T[] = [];
  readonly #keepsCopy: boolean;

  /** `keepsCopy`: compare with a copy, since a reader may sort what it was given in place. */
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
      const isSame = this.mayBeSame && hasSameItems(built, this.#settledItems);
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
