import { computed } from '@angular/core';
import { Feed } from '../../change/feed';
import { KeyedFeeds } from '../../change/keyed-feeds';
import { Tick } from '../../change/tick';
import { Row } from './row';
import { RowIndex } from './row-index';
import { RowOrder } from './row-order';
import { Snapshot } from './snapshot';

/** Those who watch a part of a list, and the rules for which of them a change wakes. */
export class ListReaders<T> {
  readonly ids = new Snapshot(() => this.#order.rows.map((row) => row.key));
  readonly idsFeed = new Feed(() => this.ids.read());
  readonly lengthFeed = new Feed(() => this.#order.rows.length);
  readonly byKey = new KeyedFeeds((key: unknown) => this.#index.first(key)?.value);
  readonly byPosition = new KeyedFeeds((position: number) => this.#order.rows[position]?.value);
  /** Only for keys that are in the list, and have been read since they last changed. */
  readonly #ticks = new Map<unknown, Tick>();
  readonly #order: RowOrder<T>;
  readonly #index: RowIndex<T>;

  constructor(order: RowOrder<T>, index: RowIndex<T>) {
    this.#order = order;
    this.#index = index;
  }

  // A read is a `computed` of its own, which only its reader holds on to. So the reader runs again
  // only if the answer differs, and the list keeps nothing for a key that is not there.
  trackKey(key: unknown): T | undefined {
    return computed(() => {
      const row = this.#index.first(key);
      if (!row) this.idsFeed.track();
      return row && this.#trackRow(row);
    })();
  }

  trackPosition(position: number): T | undefined {
    return computed(() => {
      const row: Row<T> | undefined = this.#order.rows[position];
      this.idsFeed.track();
      return row && this.#trackRow(row);
    })();
  }

  /** A row with this key came, went, moved or got another value. */
  keyChanged(key: unknown): void {
    this.byKey.fire(key);
    const tick = this.#ticks.size && this.#ticks.get(key);
    if (!tick) return;
    this.#ticks.delete(key);
    tick.fire();
  }

  /** The sequence of keys may be another. */
  keysChanged(): void {
    this.ids.invalidate();
    this.ids.mayBeSame = true;
    this.idsFeed.fire();
    this.lengthFeed.fire();
    this.byPosition.fireAll();
  }

  close(): void {
    for (const feed of [this.idsFeed, this.lengthFeed, this.byKey, this.byPosition]) feed.close();
  }

  #trackRow({ key, value }: Row<T>): T {
    let tick = this.#ticks.get(key);
    if (!tick) this.#ticks.set(key, (tick = new Tick()));
    tick.track();
    return value;
  }
}
