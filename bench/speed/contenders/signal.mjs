import { signal } from '@angular/core';
import { moved, signalWatchers } from './shared.mjs';

export function list(initial) {
  const rows = signal(initial);
  const { watch, poll } = signalWatchers();
  const get = (id) => rows().find((row) => row.id === id);
  const write = (change) => {
    rows.update(change);
    poll();
  };
  return {
    all: rows,
    get,
    update: (id, changes) =>
      write((all) => all.map((row) => (row.id === id ? { ...row, ...changes } : row))),
    append: (row) => write((all) => [...all, row]),
    prepend: (row) => write((all) => [row, ...all]),
    insert: (row, position) => write((all) => all.toSpliced(position, 0, row)),
    remove: (id) => write((all) => all.filter((row) => row.id !== id)),
    pop: () => write((all) => all.slice(0, -1)),
    shift: () => write((all) => all.slice(1)),
    move: (from, to) => write((all) => moved(all, from, to)),
    replace: (next) => write(() => next),
    watch: (id, hear) => watch(() => get(id), hear),
    watchAll: (hear) => watch(rows, hear),
  };
}
