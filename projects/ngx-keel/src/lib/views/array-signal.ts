import { computed, Signal } from '@angular/core';
import { isHalfDone } from '../change/journal';
import { settledComputed } from '../change/settled-computed';

export function sameItems(a: unknown[], b: unknown[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!Object.is(a[i], b[i])) return false;
  return true;
}

/** A signal that keeps its array while the items are the same, also over a transaction that fails. */
export function arraySignal<T>(read: () => T[]): Signal<T[]> {
  const settled = computed(read, { equal: sameItems });
  return settledComputed(() => (isHalfDone() ? read() : settled()));
}
