// A row's label is a whole number that rises along the list, so that two rows are put in order
// without looking for their positions. Labels leave gaps, so that most inserts relabel nothing
// else.
import { Span } from '../holders/list/row';
import { RowOrder } from '../holders/list/row-order';

const SPACING = 1024;

export function labelAll<T>(order: RowOrder<T>): void {
  order.rows.forEach((row, position) => (row.label = position * SPACING));
}

/** Labels rows that were just put in, and as many of their neighbours as it takes to make room. */
export function labelSpan<T>(order: RowOrder<T>, { rows }: Span<T>): void {
  let start = order.positionOf(rows[0]);
  let end = start + rows.length;
  for (;;) {
    const count = end - start;
    const low = order.at(start - 1)?.label;
    const high = order.at(end)?.label;
    const isAtAnEnd = low === undefined || high === undefined;
    const step = isAtAnEnd ? SPACING : Math.floor((high - low) / (count + 1));
    // A longer stretch has to leave wider gaps, so that it is not soon relabelled again.
    if (isAtAnEnd || step * step >= count) {
      let label = low ?? (high ?? 0) - step * (count + 1);
      while (start < end) order.at(start++)!.label = label += step;
      return;
    }
    start = Math.max(0, start - count);
    end = Math.min(order.length, end + count);
  }
}
