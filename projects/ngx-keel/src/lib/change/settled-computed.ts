import { computed, Signal } from '@angular/core';
import { isHalfDone } from './journal';

/**
 * A `computed` that a read inside a transaction goes around. Otherwise it would take note of the
 * half-done value, and wake its readers even if the transaction is taken back.
 */
export function settledComputed<T>(compute: () => T): Signal<T> {
  const settled = computed(compute);
  return Object.assign(() => (isHalfDone() ? compute() : settled()), settled);
}
