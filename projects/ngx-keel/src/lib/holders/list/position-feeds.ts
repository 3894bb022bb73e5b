import { Target } from '../../change/edits';
import { KeyedFeeds } from '../../change/keyed-feeds';
import { enqueue, Notice } from '../../change/notifications';

/** The feeds of `get$`, one for each position that has subscribers. */
export class PositionFeeds<T> extends KeyedFeeds<number, T | undefined> {
  /**
   * The range of positions whose feeds are queued already, so that each write of a long transaction
   * does not go through them again. The range is queued with those feeds, and is valid while it is.
   */
  readonly #waiting: Notice & { from: number; to: number } = { from: 0, to: 0, deliver: () => 0 };

  constructor(read: (position: number) => T | undefined, source: () => Target) {
    super((position) => {
      // This may be a new subscriber, whose feed is not waiting.
      this.#waiting.to = this.#waiting.from;
      return read(position);
    }, source);
  }

  /** Other rows may stand at the positions from `from` up to, but not including, `to`. */
  fireRange(from: number, to: number): void {
    if (!this.size) return;
    const waiting = this.#waiting;
    if (!waiting.queued) waiting.from = waiting.to = from;
    enqueue(waiting);
    this.#fireEach(from, waiting.from);
    this.#fireEach(waiting.to, to);
    waiting.from = Math.min(from, waiting.from);
    waiting.to = Math.max(to, waiting.to);
  }

  #fireEach(from: number, to: number): void {
    if (to - from > this.size) this.fireAll();
    else for (let position = from; position < to; position++) this.fire(position);
  }
}
