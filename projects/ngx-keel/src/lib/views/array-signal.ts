import { computed, Signal } from '@angular/core';
import { isHalfDone } from '../change/journal';
import { settledComputed } from '../change/settled-computed';
import { hasSameItems } from '../values/objects';

/**
 * A signal that keeps its array while the items are the same, also over a transaction that fails.
 */
export function arraySignal<T>(read: () => T[]): Signal<T[]> {
  const settled = computed(read, { equal: hasSameItems });
  return settledComputed(() => (isHalfDone() ? read() : settled()));
}
