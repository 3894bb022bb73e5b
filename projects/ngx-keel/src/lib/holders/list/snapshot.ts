import { isHalfDone } from '../../change/journal';

/** An array to hand out: built when it is read, and never changed by us afterwards. */
export class Snapshot<T> {
  /** Changes may have cancelled out, so the next read is worth a comparison with the last. */
  mayBeSame = false;
  readonly #build: () => T[];
  #current: T[] | undefined;
  /** The last one that was read outside a transaction. */
  #settled: T[] | undefined;

  constructor(build: () => T[]) {
    this.#build = build;
  }

  invalidate(): void {
    this.#current = undefined;
  }

  read(): T[] {
    if (!this.#current) {
      const built = this.#build();
      const settled = this.#settled;
      const isSame =
        this.mayBeSame &&
        settled?.length === built.length &&
        built.every((item, i) => Object.is(item, settled[i]));
      this.#current = isSame ? settled : built;
    }
    if (!isHalfDone()) {
      this.#settled = this.#current;
      this.mayBeSame = false;
    }
    return this.#current;
  }
}
