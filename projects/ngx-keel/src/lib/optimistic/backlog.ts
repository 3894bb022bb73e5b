import { Target, Write } from '../change/edits';

/**
 * Keeps a holder's `log` while optimistic changes are pending, and knows which of those writes
 * depend on which. Writes that each reach one row alone depend only on those with the same key.
 */
export class Backlog {
  readonly #target: Target;
  /** The log starts with this many writes that are final. They are cut off now and then. */
  #finalCount = 0;
  /** A write with a lower serial may be followed by a write that depends on the whole holder. */
  #independentFrom = 0;
  readonly #latestByKey = new Map<unknown, Write>();
  readonly #latestAppendByKey = new Map<unknown, Write>();

  constructor(target: Target) {
    this.#target = target;
  }

  add(write: Write): void {
    this.#target.log.push(write);
    if (!this.checkReach(write)) return;
    const previous = this.#latestByKey.get(write.key);
    if (previous) previous.nextWithKey = write;
    this.#latestByKey.set(write.key, write);
    if (write.reach === 'append') this.#latestAppendByKey.set(write.key, write);
  }

  /**
   * Whether a write touches only its own row or State. Ask again after a rerun, which may change an
   * id.
   */
  checkReach({ reach, undoable }: Write): boolean {
    // What `receive` writes to a State depends on every pending change before it.
    const isNarrow = !!reach && (undoable || !this.#target.merge);
    if (!isNarrow) this.#independentFrom = this.#target.writeCount;
    return isNarrow;
  }

  /** Whether all that depends on a write are later changes of its own value or row. */
  isIndependent(write: Write): boolean {
    const append = this.#latestAppendByKey.get(write.key) ?? write;
    return write.serial >= this.#independentFrom && append.serial <= write.serial;
  }

  /** The later writes with the same key, in order, without the rejected ones. */
  *laterWithKey(write: Write): Iterable<Write> {
    for (let next; (next = write.nextWithKey);) {
      // A rejected write is unlinked, unless it is the last: the next write will be linked to it.
      if (!next.perform && next.nextWithKey) write.nextWithKey = next.nextWithKey;
      else if ((write = next).perform) yield write;
    }
  }

  /** The log from the first of these writes on. */
  since(writes: ReadonlySet<Write>): Write[] {
    const { log } = this.#target;
    let first = log.length;
    for (let missing = writes.size; missing && first;) if (writes.has(log[--first])) missing--;
    return log.slice(first);
  }

  /** Lets go of every write that no open request can cause to be rerun. */
  release(): void {
    const { log } = this.#target;
    while (this.#finalCount < log.length && !log[this.#finalCount].pending) {
      this.#finalize(log[this.#finalCount++]);
    }
    while (this.#finalCount < log.length && !log.at(-1)!.perform) log.pop();
    if (this.#finalCount * 2 >= log.length) {
      log.splice(0, this.#finalCount);
      this.#finalCount = 0;
    }
    if (!log.length) this.#target.backlog = undefined;
  }

  #finalize(write: Write): void {
    write.perform = write.nextWithKey = undefined;
    for (const latest of [this.#latestByKey, this.#latestAppendByKey]) {
      if (latest.get(write.key) === write) latest.delete(write.key);
    }
    this.#target.owner?.recorder.released(write);
  }
}
