import { computed, signal } from '@angular/core';
import { liveReader, WINDOW } from './shared.mjs';

const collator = new Intl.Collator(undefined, { numeric: true });
export const ORDERS = {
  n: (a, b) => a.n - b.n,
  name: (a, b) => collator.compare(a.name, b.name),
};

export function table(initial) {
  const rows = signal(initial);
  const positions = new Map(initial.map((row, position) => [row.id, position]));
  return {
    update(id, changes) {
      const position = positions.get(id);
      rows.update((all) => all.with(position, { ...all[position], ...changes }));
    },
    window(field, done) {
      const view = computed(() =>
        rows()
          .filter((row) => row.done === done())
          .sort(ORDERS[field]),
      );
      return liveReader(() => view().slice(0, WINDOW));
    },
  };
}
