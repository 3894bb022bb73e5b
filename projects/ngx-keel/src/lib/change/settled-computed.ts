import { computed, Signal } from '@angular/core';
import { isHalfDone } from './journal';

/**
 * A `computed` that is bypassed when it is read inside a transaction. Otherwise it would cache the
 * half-done value, and wake its readers even if the transaction is taken back.
 */
export function settledComputed<T>(compute: () => T): Signal<T> {
  const settled = computed(compute);
  return Object.assign(() => (isHalfDone() ? compute() : settled()), settled);
}
