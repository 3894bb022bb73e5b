import { computed, Signal } from '@angular/core';
import { Row } from '../holders/list/row';
import { Source, Table, Version } from './table';

/** What is kept up to date from a table. */
export interface Follower<T, Result> {
  /** `results` are for those of the `changed` rows that the table still has. */
  update(changed: Row<T>[], results: Result): void;
}

/** The user's functions were run on some rows, and may have read signals. */
interface Evaluation<T> {
  /** The rows that it was for. The first evaluation, which was for all, does not list them. */
  readonly rows: Row<T>[];
  readonly isOutdated: Signal<boolean>;
}

/**
 * Keeps something up to date from a source, whenever the returned signal is read. `evaluate` runs
 * the user's functions: on every row for `build`, and from then on for the rows that changed.
 *
 * A `computed` forgets what it read the time before, but a signal that any row's branch has read
 * has to stay tracked. So each evaluation gets a `computed` of its own, and a change in any of them
 * means a rebuild. To keep evaluations few, a new one replaces the latest ones of about its own
 * size, and evaluates their rows again. As with the digits of a binary counter, O(log n) of them
 * remain.
 */
export function follow<T, Result, F extends Follower<T, Result>>(
  source: Source<T>,
  evaluate: (rows: readonly Row<T>[]) => Result,
  build: (table: Table<T>, results: Result) => F,
): Signal<F> {
  let follower: F;
  let seen: Version<Table<T>> | undefined;
  let evaluations: Evaluation<T>[] = [];

  function track(rows: Row<T>[], work: () => void): void {
    const isOutdated = outdatedAfter(work);
    isOutdated();
    evaluations.push({ rows, isOutdated });
  }

  function catchUp(table: Table<T>, changed: Row<T>[]): void {
    const present = changed.filter((row) => table.has(row));
    const earlier = takeOver(table, changed.length);
    track(earlier.length ? earlier.concat(present) : present, () => {
      if (earlier.length) evaluate(earlier);
      follower.update(changed, evaluate(present));
    });
  }

  /** Drops the latest evaluations that a new one of `count` rows replaces, and gives their rows. */
  function takeOver(table: Table<T>, count: number): Row<T>[] {
    const rows: Row<T>[] = [];
    while (evaluations.length > 1) {
      const latest = evaluations[evaluations.length - 1];
      if (binaryDigits(latest.rows.length) > binaryDigits(count + rows.length)) break;
      for (const row of latest.rows) if (table.has(row)) rows.push(row);
      evaluations.pop();
    }
    // A set is slow to fill, so it is used only when some rows are sure to be there twice.
    return rows.length > table.size ? [...new Set(rows)] : rows;
  }

  return computed(
    () => {
      const now = source();
      const { table } = now;
      const changed =
        seen && !evaluations.some((one) => one.isOutdated()) && table.changedSince(seen);
      // If a function throws, the next read starts afresh.
      seen = undefined;
      if (!changed) {
        evaluations = [];
        track([], () => (follower = build(table, evaluate(table.rows()))));
      } else if (changed.length) {
        catchUp(table, changed);
      }
      seen = now;
      return follower;
    },
    { equal: () => false },
  );
}

/**
 * Does `work` when it is first read, and turns true once a signal that the work read has changed.
 */
function outdatedAfter(work: (() => void) | undefined): Signal<boolean> {
  return computed(() => {
    const pending = work;
    work = undefined;
    pending?.();
    return !pending;
  });
}

function binaryDigits(count: number): number {
  return 32 - Math.clz32(count);
}

/** An `evaluate` that gives each row what `pick` makes of its value. */
export function perRow<T, V>(pick: (value: T) => V): (rows: readonly Row<T>[]) => Map<Row<T>, V> {
  return (rows) => {
    const results = new Map<Row<T>, V>();
    for (const row of rows) results.set(row, pick(row.value));
    return results;
  };
}
