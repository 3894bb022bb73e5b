import { KeelError } from '../change/errors';
import { unlessAborted } from '../change/journal';
import { batch } from '../change/notifications';
import { CONTENT } from '../holders/content';
import { ObjList } from '../holders/obj-list';
import { Action } from '../server/sync/draft/draft';
import { SyncedList, syncedLists } from '../server/sync/extension';
import { Fields } from '../values/objects';
import { Cascade } from './cascade';
import { Children } from './children';
import { createGate, wake } from './holds';
import { Links } from './links';
import { RequestOrder } from './request-order';

/**
 * Says that a field of a synced list holds the id of a row of another, or of the same one: a
 * foreign key. The field may then hold a temporary id, and requests go in an order that the server
 * accepts. `cascade` says that the server deletes the rows with their parent.
 *
 * ```ts
 * refer(lines, 'orderId', orders, { cascade: true });
 * transaction(() => lines.add({ orderId: orders.add({ customer: 'Ada' }).id, qty: 1 }));
 * ```
 */
export function refer<T, ID, Parent, ParentId>(
  list: ObjList<T, ID>,
  field: keyof NoInfer<T>,
  parents: ObjList<Parent, ParentId>,
  options?: { cascade?: boolean },
): void;
export function refer(
  list: ObjList<Fields, unknown>,
  field: PropertyKey,
  parents: ObjList<Fields, unknown>,
  options?: { cascade?: boolean },
): void {
  const [childList, parentList] = [list, parents].map((one) => syncedLists.get(one[CONTENT]));
  if (
    !childList ||
    !parentList ||
    typeof field !== 'string' ||
    field === childList.ledger.idField
  ) {
    throw new KeelError(
      'BAD_RELATION',
      'refer takes two synced lists, and a field other than the id. Call sync for both first.',
    );
  }
  batch(() => connect(childList, field, parentList, !!options?.cascade));
}

function connect(
  childList: SyncedList,
  field: string,
  parentList: SyncedList,
  isCascade: boolean,
): void {
  const links = new Links(parentList.ledger);
  const children = new Children(childList, field, links);
  const order = new RequestOrder(children, parentList, links, isCascade);
  const cascade = isCascade ? new Cascade(children) : undefined;
  children.onArrival = (link) => cascade?.childArrived(link, links.parentOf(link));

  childList.ledger.extensions.add({
    applied: (child, event, before) => {
      children.applied(child, event, before);
      cascade?.childChanged(child, event, before);
    },
    edited: (edit) => {
      children.edited(edit);
      if (childList === parentList) cascade?.treeEdited(edit);
    },
    changed: (child, notes) => {
      order.childChanged(child, notes, children.changed(child));
      wake(child);
    },
    gate: createGate(childList, (child, action, row) => order.needOfChild(child, action, row)),
    scopeOf: (name, value) => {
      if (name !== field || value === undefined || Array.isArray(value)) return undefined;
      links.trigger.track();
      // A route gives a numeric id as text.
      const isNumber = `${Number(value)}` === value && links.knows(Number(value));
      const { id, absentParent, isLost } = links.forUsersId(isNumber ? Number(value) : value);
      return { id: id as string | number, isOnServer: !absentParent && !isLost };
    },
    flushed: () => links.dropUnused(),
  });

  const gateOfParents = createGate(parentList, (parent, action: Action | 'run') =>
    order.needOfParent(parent, action),
  );
  parentList.ledger.extensions.add({
    applied: (parent, event, before) => {
      // A flush, or a copy that joins its created row, does not mean that the server has deleted
      // the parent.
      if (event.type === 'abandoned' && !event.isReplaced && before.server === 'present') return;
      const link = links.follow(parent, before);
      if (!link) return;
      cascade?.parentChanged(parent, link, event, before);
      if (parent.draft.id !== before.id) children.followParent(link);
    },
    removalPushed: (id) => {
      const link = links.markLost(id);
      if (!link) return;
      cascade?.parentLost(link);
      unlessAborted(() => order.refuseKeptOrphans(link));
    },
    changed: (parent) => {
      order.parentChanged(parent);
      wake(parent);
    },
    gate: (tracked, action) => {
      // The gate has to see the children's latest changes too.
      childList.ledger.announce();
      return gateOfParents(tracked, action);
    },
    flushed: () => links.dropUnused(),
  });
}
