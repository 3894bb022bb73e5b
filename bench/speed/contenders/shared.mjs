import { computed } from '@angular/core';

/** Subscribes, and returns the function that unsubscribes. */
export function listen(source$, hear) {
  const subscription = source$.subscribe(hear);
  return () => subscription.unsubscribe();
}

/** Reads as a template or a `computed` does. */
export const track = (read) => computed(read)();

/** Watchers of signals. `poll` does after a write what change detection would, and no more. */
export function signalWatchers() {
  const checks = [];
  return {
    watch(read, hear) {
      const value = computed(read);
      let last = value();
      hear(last);
      checks.push(() => value() !== last && hear((last = value())));
    },
    poll() {
      for (const check of checks) check();
    },
  };
}

export function moved(items, from, to) {
  const copy = items.slice();
  copy.splice(to, 0, ...copy.splice(from, 1));
  return copy;
}

export const byName = (rows) => Object.fromEntries(rows.map((row) => [row.id, row]));
