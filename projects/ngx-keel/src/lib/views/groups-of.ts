import { computed, Signal } from '@angular/core';
import { ObjList } from '../holders/obj-list';
import { arraySignal } from './array-signal';
import { follow, perRow } from './follow';
import { Grouping } from './grouping';
import { KeyOrder } from './sort-keys';
import { createView, sourceOf, View } from './view';

/** The rows of a list or a view, by a key. */
export interface Groups<T, ID, K> {
  /** The keys that some row has, sorted as `sortBy` would sort them. */
  readonly keys: Signal<K[]>;
  /** The rows with this key, in the order of the source. While there are none, it is empty. */
  get(key: K): View<T, ID>;
}

/**
 * Groups the rows of a list or a view. Keys are told apart as those of a `Map` are, and signals
 * that `key` reads are tracked. `collator` sorts the keys that are text.
 *
 * ```ts
 * const byStatus = groupsOf(orders, (order) => order.status);
 * const paid = byStatus.get('paid');
 * ```
 */
export function groupsOf<T, ID, K>(
  source: ObjList<T, ID> | View<T, ID>,
  key: (row: T) => K,
  options?: { collator?: Intl.Collator },
): Groups<T, ID, K> {
  const grouping = follow(
    sourceOf(source),
    perRow(key),
    (table, keys) => new Grouping(table, keys, new KeyOrder(false, options?.collator)),
  );
  // A template that calls `get` is given the same view each time, but a view that is dropped goes.
  const views = new Map<K, WeakRef<View<T, ID>>>();
  const dropped = new FinalizationRegistry<K>((of) => views.get(of)?.deref() ?? views.delete(of));
  return {
    keys: arraySignal(computed(() => grouping().heads.ids() as K[])),
    get(of) {
      let view = views.get(of)?.deref();
      if (!view) {
        view = createView<T, ID>(() => grouping().get(of));
        views.set(of, new WeakRef(view));
        dropped.register(view, of);
      }
      return view;
    },
  };
}
