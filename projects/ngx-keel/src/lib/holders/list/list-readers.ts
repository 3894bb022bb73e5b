import { computed } from '@angular/core';
import { Target } from '../../change/edits';
import { Feed } from '../../change/feed';
import { KeyedFeeds } from '../../change/keyed-feeds';
import { Trigger } from '../../change/trigger';
import { Row } from './row';
import { RowIndex } from './row-index';
import { RowOrder } from './row-order';
import { Snapshot } from './snapshot';

/** Those who watch a part of a list, and the rules for which of them a change wakes. */
export class ListReaders<T> {
  readonly ids: Snapshot<unknown>;
  readonly idsFeed: Feed<unknown[]>;
  readonly lengthFeed: Feed<number>;
  readonly byKey: KeyedFeeds<unknown, T | undefined>;
  readonly byPosition: KeyedFeeds<number, T | undefined>;
  /** By slot, not by row, so that reading every row of a long list leaves little behind. */
  readonly #ticks: (Trigger | undefined)[] = [];
  readonly #order: RowOrder<T>;
  readonly #index: RowIndex<T>;

  constructor(order: RowOrder<T>, index: RowIndex<T>, list: Target) {
    const source = (): Target => list;
    this.ids = new Snapshot(() => order.rows.map((row) => row.key), true);
    this.idsFeed = new Feed(() => this.ids.read(), source);
    this.lengthFeed = new Feed(() => order.rows.length, source);
    this.byKey = new KeyedFeeds((key) => index.first(index.resolve(key))?.value, source);
    this.byPosition = new KeyedFeeds((position) => order.rows[position]?.value, source);
    this.#order = order;
    this.#index = index;
  }

  // A read is a `computed` of its own, which only its reader holds on to. So the reader runs again
  // only if the answer differs, though it shares its tick with the readers of a few other rows.
  trackKey(key: unknown): T | undefined {
    return computed(() => {
      const row = this.#index.first(this.#index.resolve(key));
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

  /** The row came, went, moved or got another value. */
  rowChanged({ key, slot }: Row<T>): void {
    this.byKey.fire(key);
    if (slot < this.#ticks.length) this.#ticks[slot]?.fire();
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

  #trackRow({ slot, value }: Row<T>): T {
    (this.#ticks[slot] ??= new Trigger()).track();
    return value;
  }
}
