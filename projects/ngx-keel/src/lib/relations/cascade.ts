import { afterWrite, currentWrite, write } from '../change/journal';
import { ListEdit, OrderEdit, Row } from '../holders/list/row';
import { fromOutside } from '../server/receive/from-outside';
import { Draft, isBeingDeleted } from '../server/sync/draft/draft';
import { DraftEvent } from '../server/sync/draft/events';
import { TrackedRow } from '../server/sync/ledger';
import { assign, put } from '../server/sync/transactional';
import { Fields, copyWith } from '../values/objects';
import { Children } from './children';
import { Link } from './links';

/**
 * Mirrors a server that deletes the rows with their parent. The rows leave and return with the
 * parent, and make no undo step of their own, so the two lists need not be in one store.
 */
export class Cascade {
  /** The rows that a push has removed since they were last taken out. */
  readonly #pushedAway = new WeakMap<Row<Fields>, true>();

  /**
   * In a tree: for each row, the row that was last removed from just before it, which may be its parent.
   */
  readonly #leftBefore = new WeakMap<Row<Fields>, Row<Fields>>();

  constructor(private readonly children: Children) {}

  /** Call it for the edits of a list whose rows refer to rows of the same list. */
  treeEdited(edit: ListEdit<Fields>): void {
    if ('row' in edit) return;
    for (const { rows, next } of edit.taken) if (next) this.#leftBefore.set(next, rows.at(-1)!);
    for (const { next } of edit.put) if (next) this.#leftBefore.delete(next);
  }

  childChanged({ row, draft }: TrackedRow, { type }: DraftEvent, before: Draft): void {
    if (type === 'removed') put(this.#pushedAway, row, undefined);
    if (type === 'removalPushed' && draft.server !== before.server)
      put(this.#pushedAway, row, true);
  }

  parentChanged(parent: TrackedRow, link: Link, { type }: DraftEvent, before: Draft): void {
    const isDeleted = before.server === 'present' && parent.draft.server === 'deleted';
    const isReturning = before.intent === 'remove' && parent.draft.intent === 'save';
    if (isDeleted && (type === 'removalPushed' || type === 'abandoned'))
      return this.parentLost(link);
    if (!isDeleted && !isReturning && type !== 'removed') return;
    if (isDeleted) this.#outdateLoads(link);
    afterWrite(() => {
      const deleted = isDeleted ? this.children.onServerUnder(link) : [];
      if (parent.draft.intent === 'remove') this.#takeOut(link);
      else this.#bringBack(link, parent.draft);
      this.#markDeleted(deleted);
    });
  }

  /**
   * A load or a push has brought a row of this parent. If the user has removed the parent, the row
   * goes too.
   */
  childArrived(link: Link, parent: TrackedRow | undefined): void {
    if (parent?.draft.intent === 'remove') afterWrite(() => this.#takeOut(link));
  }

  /** Somebody else has deleted the parent. */
  parentLost(link: Link): void {
    this.#outdateLoads(link);
    afterWrite(() => {
      const remove = this.children.onServerUnder(link).map(({ draft }) => draft.id);
      fromOutside(() => this.children.list.inbox.receive({ upsert: [], remove }));
    });
  }

  #takeOut(link: Link): void {
    if (!link.rows.size) return;
    const rows = [...link.rows.keys()];
    const taken = [{ rows, index: 0, previous: undefined, next: undefined }];
    // The parent returns first, so a row that stood behind it has to go back behind it.
    const previous = new Map(rows.map((row) => [row, this.#leftBefore.get(row)]));
    const edits = this.#replay({ taken, put: [] }, false).map((edit) => ({
      taken: edit.taken.map((span) =>
        copyWith(span, { previous: previous.get(span.rows[0]) ?? span.previous }),
      ),
      put: [],
    }));
    assign(link, 'cascaded', [...edits, ...link.cascaded]);
  }

  #bringBack(link: Link, parent: Draft): void {
    const edits = link.cascaded;
    assign(link, 'cascaded', []);
    // If the parent was never deleted, a pushed removal of a row was somebody else's doing.
    const isParentIntact = parent.server === 'present' && !isBeingDeleted(parent);
    const returns = (row: Row<Fields>): boolean => !isParentIntact || !this.#pushedAway.has(row);
    for (const edit of edits) {
      const taken = edit.taken.map((span) => copyWith(span, { rows: span.rows.filter(returns) }));
      this.#replay({ taken, put: [] }, true);
    }
  }

  #markDeleted(rows: TrackedRow[]): void {
    const { ledger, loads } = this.children.list;
    for (const tracked of rows) {
      ledger.apply(tracked, { type: 'provenDeleted' });
      loads.learn(tracked.draft.id, null, false);
    }
  }

  /** The loads in flight may still list rows of a parent that is deleted by now. */
  #outdateLoads({ id }: Link): void {
    const { list, field } = this.children;
    list.loads.learnGone((row) => row[field] === id);
  }

  /** Applies an edit as undo and redo do: it counts as the user's, and makes no undo step. */
  #replay(edit: OrderEdit<Fields>, backward: boolean): OrderEdit<Fields>[] {
    const { content } = this.children.list;
    const perform = (): unknown[] => {
      content.apply(edit, backward);
      return currentWrite()!.edits;
    };
    return (fromOutside(() => write(content, perform)) ?? []) as OrderEdit<Fields>[];
  }
}
