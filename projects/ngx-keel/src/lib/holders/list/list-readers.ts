import { computed } from '@angular/core';
import { Target } from '../../change/edits';
import { Feed } from '../../change/feed';
import { KeyedFeeds } from '../../change/keyed-feeds';
import { Trigger } from '../../change/trigger';
import { PositionFeeds } from './position-feeds';
import { mayBeTracked } from './reactive-context';
import { OrderEdit, Row } from './row';
import { RowIndex } from './row-index';
import { RowOrder } from './row-order';
import { Snapshot } from './snapshot';

/** The readers of parts of a list, and the rules for which readers a change wakes. */
export class ListReaders<T> {
  readonly ids: Snapshot<unknown>;
  readonly idsFeed: Feed<unknown[]>;
  readonly lengthFeed: Feed<number>;
  readonly byKey: KeyedFeeds<unknown, T | undefined>;
  readonly byPosition: PositionFeeds<T>;
  /** By `Row.triggerIndex`. */
  readonly #triggers: (Trigger | undefined)[] = [];
  readonly #order: RowOrder<T>;
  readonly #index: RowIndex<T>;

  constructor(order: RowOrder<T>, index: RowIndex<T>, list: Target) {
    const source = (): Target => list;
    this.ids = new Snapshot(() => order.map((row) => row.key), true);
    this.idsFeed = new Feed(() => this.ids.read(), source);
    this.lengthFeed = new Feed(() => order.length, source);
    this.byKey = new KeyedFeeds((key) => this.#find(key)?.value, source);
    this.byPosition = new PositionFeeds((position) => order.at(position)?.value, source);
    this.#order = order;
    this.#index = index;
  }

  trackKey(key: unknown): T | undefined {
    return mayBeTracked() ? this.#trackKey(key) : this.#find(key)?.value;
  }

  trackPosition(position: number): T | undefined {
    return computed(() => {
      const row = this.#order.at(position);
      this.idsFeed.track();
      return row && this.#trackRow(row);
    })();
  }

  /** The row came, went, moved or got another value. */
  rowChanged({ key, triggerIndex }: Row<T>): void {
    this.byKey.fire(key);
    if (triggerIndex < this.#triggers.length) this.#triggers[triggerIndex]?.fire();
  }

  /** The sequence of keys may be another. */
  keysChanged(): void {
    this.ids.invalidate();
    this.ids.mayBeSame = true;
    this.idsFeed.fire();
  }

  orderChanged({ taken, put }: OrderEdit<T>, formerLength: number): void {
    this.keysChanged();
    this.lengthFeed.fire();
    if (!this.byPosition.size) return;
    const { length } = this.#order;
    const from = Math.min(taken[0]?.index ?? length, put[0]?.index ?? formerLength);
    // If as many rows came as went, those behind the last gap stand where they stood.
    const to =
      length === formerLength
        ? put.reduce(
            (end, span) => end + span.rows.length,
            Math.max(taken.at(-1)!.index, put.at(-1)!.index),
          )
        : Math.max(length, formerLength);
    this.byPosition.fireRange(from, to);
  }

  close(): void {
    for (const feed of [this.idsFeed, this.lengthFeed, this.byKey, this.byPosition]) feed.close();
  }

  #find(id: unknown): Row<T> | undefined {
    return this.#index.first(this.#index.resolve(id));
  }

  /** Apart from `trackKey`, so that an untracked read allocates nothing for this closure. */
  #trackKey(key: unknown): T | undefined {
    return computed(() => {
      const row = this.#find(key);
      if (!row) this.idsFeed.track();
      return row && this.#trackRow(row);
    })();
  }

  /**
   * Call it in a `computed` made for this one read, which only its reader holds on to. The reader
   * then runs again only if the answer differs, though the trigger also fires for a few other rows.
   */
  #trackRow({ triggerIndex, value }: Row<T>): T {
    (this.#triggers[triggerIndex] ??= new Trigger()).track();
    return value;
  }
}
