import { Signal } from '@angular/core';
import { settledComputed } from '../change/settled-computed';
import { Row } from '../holders/list/row';
import { ObjList } from '../holders/obj-list';
import { ExactSum } from './exact-sum';
import { follow, perRow } from './follow';
import { sourceOf, View } from './view';

/**
 * The sum of an amount over the rows of a list or a view. It does not drift, however many writes
 * went before, and signals that `amount` reads are tracked.
 *
 * ```ts
 * const revenue = sumOf(orders, (order) => order.total);
 * ```
 */
export function sumOf<T, ID>(
  source: ObjList<T, ID> | View<T, ID>,
  amount: (row: T) => number,
): Signal<number> {
  const sum = follow(
    sourceOf(source),
    perRow((row: T) => Number(amount(row))),
    (_, amounts) => new RowSum(amounts),
  );
  return settledComputed(() => sum().total);
}

/** A sum that remembers what each row has added to it. */
class RowSum<T> extends ExactSum {
  readonly #amounts: Map<Row<T>, number>;

  constructor(amounts: Map<Row<T>, number>) {
    super();
    this.#amounts = amounts;
    for (const amount of amounts.values()) this.add(amount, 1);
  }

  update(changed: Row<T>[], amounts: Map<Row<T>, number>): void {
    for (const row of changed) {
      this.add(this.#amounts.get(row) ?? 0, -1);
      this.add(amounts.get(row) ?? 0, 1);
      if (amounts.has(row)) this.#amounts.set(row, amounts.get(row)!);
      else this.#amounts.delete(row);
    }
  }
}
