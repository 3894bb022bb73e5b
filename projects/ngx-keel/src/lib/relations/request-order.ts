import { KeelError } from '../change/errors';
import { Action, fieldsToSend, isBeingDeleted, nextAction } from '../server/sync/draft/draft';
import { pick, withPatch } from '../server/sync/draft/fields';
import { SyncedList } from '../server/sync/extension';
import { Failure } from '../server/sync/failures';
import { Notes, TrackedRow } from '../server/sync/ledger';
import { Fields } from '../values/objects';
import { Children } from './children';
import { Member, Need, wake } from './holds';
import { Link, Links } from './links';

/** By list of parents, the relations that it has. */
const byParents = /* @__PURE__ */ new WeakMap<SyncedList, RequestOrder[]>();

/** The rules by which the requests of children and parents wait for each other. */
export class RequestOrder {
  /** For a parent with a removal or a `run` ahead, the refusal that one of its rows has met. */
  readonly #refusals = new WeakMap<TrackedRow, Failure>();

  constructor(
    private readonly children: Children,
    private readonly parents: SyncedList,
    private readonly links: Links,
    private readonly isCascade: boolean,
  ) {
    byParents.set(parents, [...(byParents.get(parents) ?? []), this]);
  }

  /** What a child's request for `row` needs of its parents. */
  needOfChild(child: TrackedRow, action: Action | 'run', row: Fields): Need {
    const { children, links } = this;
    const { field } = children;
    const { draft } = child;
    if (action === 'run' || isBeingDeleted(draft)) return undefined;
    if (action === 'remove') {
      const parent = links.parentOf(children.linkOf(child.row));
      // While the parent's removal waits, the row's waits too, so that undoing both sends nothing.
      const isDelayed =
        parent?.draft.intent === 'remove' && this.parents.scheduler.isDelayed(parent);
      return this.#after(this.#parentThatDeletes(child) ?? (isDelayed ? parent : undefined));
    }
    // Whether the server still has the row depends on how the removal of its former parent ends.
    const former = this.isCascade ? links.parentOf(children.serversLinkOf(child)) : undefined;
    if (former && isBeingDeleted(former.draft)) return this.#after(former);

    if (action === 'update' && !fieldsToSend(draft, row).includes(field)) return undefined;
    const link = children.linkMeantBy(child.row, row[field]);
    if (!link) return undefined;
    const parent = links.parentOf(link);
    if (link.isLost || link.id !== row[field] || link.absentParent?.draft.intent === 'remove') {
      const error = new KeelError(
        'NO_PARENT',
        `The row that "${field}" refers to is deleted, or was never saved. Choose another.`,
      );
      const onlyField = action === 'update' ? withPatch(draft.base, pick(row, [field])) : undefined;
      return { type: 'refuse', error, row: onlyField };
    }
    return parent && (link.absentParent || isBeingDeleted(parent.draft))
      ? this.#after(parent, true)
      : undefined;
  }

  /** What a parent's request needs of its children. */
  needOfParent(parent: TrackedRow, action: Action | 'run'): Need {
    // A removal that may have arrived is completed, whatever has happened to the rows since.
    if ((action !== 'remove' && action !== 'run') || isBeingDeleted(parent.draft)) return undefined;
    const refusal = this.#refusals.get(parent);
    if (refusal) return { type: 'refuse', error: refusal.error };
    return {
      type: 'after',
      rows: () => this.#rowsAhead(parent, new Set()),
      failsWithThem: true,
    };
  }

  /** `links` are those of the parents that the child has, or has just had. */
  childChanged(child: TrackedRow, { refusal }: Notes, links: Link[]): void {
    // The refusal does not hold the parent back if the row is deleted, or the cascade will delete it.
    const { intent, server } = child.draft;
    const isMoot = server === 'deleted' && intent === 'remove';
    const isCascaded =
      this.isCascade &&
      intent === 'remove' &&
      (server === 'absent' || this.#parentThatDeletes(child));
    if (!refusal || isMoot || isCascaded) return;
    for (const link of links) {
      const parent = this.links.parentOf(link);
      if (!parent || !this.#waitsForRows(parent)) continue;
      this.#refusals.set(parent, { error: refusal.error });
      wake(parent);
    }
  }

  parentChanged(parent: TrackedRow): void {
    if (!this.#waitsForRows(parent)) this.#refusals.delete(parent);
    const link = this.links.of(parent);
    if (link?.absentParent?.draft.intent === 'remove') this.refuseKeptOrphans(link);
  }

  /**
   * Resumes the kept changes whose parent is gone, so that the gate refuses them. They can never be saved.
   */
  refuseKeptOrphans({ unsaved }: Link): void {
    for (const child of unsaved) {
      const { draft } = child;
      const need = draft.isKept && this.needOfChild(child, nextAction(draft)!, draft.wanted);
      if (need && need.type === 'refuse') this.children.list.scheduler.resume(child);
    }
  }

  #waitsForRows(parent: TrackedRow): boolean {
    const { draft } = parent;
    return (draft.intent === 'remove' && !isBeingDeleted(draft)) || this.parents.runs.has(parent);
  }

  /** The unsaved rows whose requests have to go before the parent's. */
  *#rowsAhead(parent: TrackedRow, seen: Set<TrackedRow>): Iterable<Member> {
    const { list } = this.children;
    seen.add(parent);
    for (const tracked of this.links.of(parent)?.unsaved ?? []) {
      if (seen.has(tracked)) continue;
      const isCascaded = !tracked.draft.inFlight && this.#parentThatDeletes(tracked);
      if (!isCascaded) yield { list, tracked };
      // The server will delete the row too, so that row's own children go first.
      else for (const order of byParents.get(list) ?? []) yield* order.#rowsAhead(tracked, seen);
    }
  }

  /** The parent whose removal will delete this removed row on the server, if there is one for certain. */
  #parentThatDeletes(child: TrackedRow): TrackedRow | undefined {
    const { draft } = child;
    const { field } = this.children;
    if (!this.isCascade || draft.intent !== 'remove' || isBeingDeleted(draft)) return undefined;
    const mayHaveMoved = draft.inDoubt.some(({ base, sent }) => base[field] !== sent[field]);
    const parent = mayHaveMoved
      ? undefined
      : this.links.parentOf(this.children.serversLinkOf(child));
    if (parent === child || parent?.draft.server !== 'present') return undefined;
    return parent.draft.intent === 'remove' || isBeingDeleted(parent.draft) ? parent : undefined;
  }

  #after(parent: TrackedRow | undefined, needsIds = false): Need {
    return (
      parent && { type: 'after', rows: () => [{ list: this.parents, tracked: parent }], needsIds }
    );
  }
}
