import { OrderEdit, Row } from '../../holders/list/row';

/** Divides the rows of an edit into those that left the list, came into it, and only moved. */
export function rowsMovedBy<T>({ taken, put }: OrderEdit<T>): {
  left: Set<Row<T>>;
  came: Row<T>[];
  moved: Set<Row<T>>;
} {
  const left = new Set(taken.flatMap((span) => span.rows));
  const came: Row<T>[] = [];
  const moved = new Set<Row<T>>();
  for (const row of put.flatMap((span) => span.rows)) {
    if (left.delete(row)) moved.add(row);
    else came.push(row);
  }
  return { left, came, moved };
}
