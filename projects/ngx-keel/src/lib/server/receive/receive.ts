import { Write } from '../../change/edits';
import { KeelError } from '../../change/errors';
import { openWrites, write } from '../../change/journal';
import { Content, CONTENT } from '../../holders/content';
import { ListContent } from '../../holders/list/list-content';
import { Replacement } from '../../holders/list/replacement';
import { noIdField } from '../../holders/list/row-ids';
import { ObjList } from '../../holders/obj-list';
import { State } from '../../holders/state';
import { mergeNested, mergeRow } from '../../values/three-way-merge';
import { isPlain } from '../../values/objects';
import { share } from '../../values/share';
import { fromOutside } from './from-outside';
import { pendingChanges } from './pending-changes';
import { checkRows, Push, removeRows, replaceRows, upsertRows } from './received-rows';

/**
 * Puts data from a server or a socket into a list: all of its rows, or some rows to `upsert` and
 * ids to `remove`. It makes no undo step. Rows that are equal by value keep their objects, and the
 * user's unconfirmed changes stay on top of the new data.
 *
 * ```ts
 * http.get<Order[]>('/api/orders').subscribe((rows) => receive(orders, rows));
 * socket.subscribe((order) => receive(orders, { upsert: [order] }));
 * ```
 */
export function receive<T, ID>(
  list: ObjList<T, ID>,
  data:
    | readonly NoInfer<T>[]
    | { upsert?: readonly Partial<NoInfer<T>>[]; remove?: readonly NoInfer<ID>[] },
): void;
/**
 * Puts a value from a server or a socket into a `State`. It makes no undo step. Parts that are
 * equal by value keep their objects, and the user's unconfirmed changes stay on top of the new
 * value.
 */
export function receive<T>(state: State<T>, value: NoInfer<T>): void;
export function receive<T>(holder: State<T>, data: unknown): void {
  const content = holder[CONTENT] as Content<unknown>;
  fromOutside(() => {
    if ('rows' in content) receiveInList(content as ListContent<unknown>, data);
    else receiveInState(content, data);
  });
}

function receiveInState(state: Content<unknown>, value: unknown): void {
  const pending = pendingWrites(state);
  state.merge = mergeNested;
  state.update((current) => {
    const edits = pending.flatMap((entry) => entry.edits as { before: unknown; after: unknown }[]);
    const overlaid = edits.reduce(
      (shown, { before, after }) =>
        mergeNested(shown, { from: before, to: after, source: current }),
      value,
    );
    return share(current, overlaid);
  });
}

function receiveInList<T>(list: ListContent<T>, given: unknown): void {
  const { rows } = list;
  const data = Array.isArray(given) ? checkRows(rows, given) : checkPush(list, given);
  list.merge = mergeRow;
  // On a synced list, only `sync` knows which changes are unconfirmed.
  if (list.controller?.receive(data as never)) return;

  // If a pending change is rejected, this write is rerun, and the rejected writes then have no
  // edits.
  const pending = pendingWrites(list);
  const replacement = new Replacement(rows, false);
  write(list, () => {
    const unconfirmed = pendingChanges(rows, pending);
    if (Array.isArray(data)) return replaceRows(rows, data, unconfirmed, replacement);
    upsertRows(rows, data.upsert, unconfirmed.overlay);
    removeRows(rows, data.remove);
  });
}

function checkPush<T>({ rows }: ListContent<T>, given: unknown): Push<T> {
  const isPart = ([name, items]: [string, unknown]): boolean =>
    (name === 'upsert' || name === 'remove') && Array.isArray(items ?? []);
  if (!isPlain(given) || !Object.entries(given).every(isPart)) {
    throw new KeelError(
      'NOT_AN_ARRAY',
      'A list receives an array of rows, or { upsert: [], remove: [] }. Unwrap an envelope first.',
    );
  }
  if (!rows.idField) throw noIdField();
  const { upsert, remove } = given as Partial<Push<T>>;
  return { upsert: checkRows(rows, upsert ?? []), remove: [...(remove ?? [])] };
}

/** The holder's writes that belong to pending optimistic changes, since its last `flush()`. */
function pendingWrites<T>(holder: Content<T>): Write[] {
  return [...holder.log, ...openWrites()].filter(
    ({ target, pending, serial }) => target === holder && pending && serial >= holder.flushedAt,
  );
}
