import { Trigger } from '../change/trigger';
import { OrderEdit, Row } from '../holders/list/row';
import { Draft } from '../server/sync/draft/draft';
import { Ledger, TrackedRow } from '../server/sync/ledger';
import { assign, put } from '../server/sync/transactional';
import { Fields } from '../values/objects';

/**
 * One parent row, as its children know it, whether or not it is loaded. It stays the same when the
 * parent gets another id, and differs from that of a later row with the same id.
 */
export interface Link {
  /** The parent's present id. */
  id: unknown;
  /** The parent, while the server does not have it: it is new, local or deleted. */
  absentParent?: TrackedRow;
  /** The parent is deleted, and no undo can bring it back. */
  isLost?: boolean;
  /**
   * The server has used the id. Otherwise it may be the temporary id of a parent that is yet to be added.
   */
  isServerId?: boolean;
  /** The link that replaces this one, since the two have turned out to be one parent. */
  joinedTo?: Link;
  /** The children in the list. */
  readonly rows: Map<Row<Fields>, true>;
  /** The unsaved children, including those that are moving to another parent. */
  readonly unsaved: Set<TrackedRow>;
  /** The edits by which the parent's removal has taken children out of their list. */
  cascaded: readonly OrderEdit<Fields>[];
}

export function newLink(id: unknown): Link {
  return { id, rows: new Map(), unsaved: new Set(), cascaded: [] };
}

export function resolved(link: Link): Link {
  return link.joinedTo ? resolved(link.joinedTo) : link;
}

/** Says which parent an id means. */
export class Links {
  /** Fires when a parent gets another id, or is created or deleted on the server. */
  readonly trigger = new Trigger();
  /** By present id, and also by the former ids that a user may still hold. */
  readonly #byId = new Map<unknown, Link>();
  readonly #ofAbsent = new WeakMap<TrackedRow, Link>();

  constructor(private readonly parents: Ledger) {
    for (const tracked of parents.byId.values()) this.follow(tracked, tracked.draft);
  }

  /** The link for an id from the server, which never means a new, local or deleted parent. */
  forServersId(id: unknown): Link {
    const link = this.#live(id) ?? this.#add(id);
    link.isServerId = true;
    return link;
  }

  /**
   * The link for an id that the user wrote. That may be a temporary id, or a former id that no row has now.
   */
  forUsersId(id: unknown): Link {
    const { byId, rows } = this.parents;
    const former = rows.index.first(id) ? undefined : this.#byId.get(id);
    const link = this.#ofAbsent.get(byId.get(id)!) ?? this.#live(id) ?? former ?? this.#add(id);
    return resolved(link);
  }

  knows(id: unknown): boolean {
    return this.#byId.has(id);
  }

  of(parent: TrackedRow): Link | undefined {
    return this.#ofAbsent.get(parent) ?? this.#live(parent.draft.id);
  }

  /** The parent, if it is tracked. Otherwise it is saved, not loaded, or lost. */
  parentOf(link: Link | undefined): TrackedRow | undefined {
    if (!link || link.isLost) return undefined;
    const tracked = this.parents.byId.get(link.id);
    return link.absentParent ?? (tracked?.draft.server === 'present' ? tracked : undefined);
  }

  /** The parent's draft has changed. Gives its link, if it has one. */
  follow(parent: TrackedRow, before: Draft): Link | undefined {
    const { id, server } = parent.draft;
    const isPresent = server === 'present';
    let link = this.#ofAbsent.get(parent);
    if (!link) {
      link = this.#live(before.id);
      if (isPresent) return link;
      // A temporary id may be the same as that of a parent on the server.
      const isOtherParent = before.server !== 'present' && link?.isServerId && !before.hasClientId;
      if (!link || isOtherParent) link = newLink(id);
    }
    const absentParent = isPresent ? undefined : parent;
    if (link.id === id && link.absentParent === absentParent) return link;

    const other = this.#live(id);
    assign(link, 'id', id);
    assign(link, 'absentParent', absentParent);
    put(this.#ofAbsent, parent, absentParent && link);
    if (isPresent || !other) put(this.#byId, id, link);
    if (isPresent) link.isServerId = true;
    // Children have come from the server before the response to their parent's create.
    if (isPresent && other) join(other, link);
    this.trigger.fire();
    return link;
  }

  /**
   * A push has said that the parent with this id is deleted. Gives its link, unless the deletion
   * was known, or the parent's draft goes on.
   */
  markLost(id: unknown): Link | undefined {
    const link = this.parents.byId.get(id)?.draft.server === 'present' ? undefined : this.#live(id);
    if (link) assign(link, 'isLost', true);
    this.trigger.fire();
    return link;
  }

  dropUnused(): void {
    for (const [id, link] of this.#byId) if (!resolved(link).rows.size) this.#byId.delete(id);
  }

  /** The link of the parent that has this id on the server, as far as is known. */
  #live(id: unknown): Link | undefined {
    const link = this.#byId.get(id);
    return link && link.id === id && !link.absentParent && !link.isLost ? link : undefined;
  }

  #add(id: unknown): Link {
    const link = newLink(id);
    put(this.#byId, id, link);
    return link;
  }
}

function join(from: Link, into: Link): void {
  assign(from, 'joinedTo', into);
  assign(into, 'cascaded', [...into.cascaded, ...from.cascaded]);
  for (const row of from.rows.keys()) put(into.rows, row, true);
  for (const tracked of from.unsaved) into.unsaved.add(tracked);
}
