import { Row } from '../../../holders/list/row';
import { mergeRow } from '../../../values/three-way-merge';
import { Fields } from '../../../values/objects';
import { TrackedRow } from '../ledger';
import { push, put } from '../transactional';

interface OpenCreate {
  /** By id, the rows that loads and pushes have brought since the create left. */
  readonly rows: Map<unknown, Row<Fields>>;
  /** The user's edits of those rows and of the new row, in order. */
  readonly edits: { row: Row<Fields>; from: Fields; to: Fields }[];
}

/**
 * Notes the rows that loads and pushes bring while creates are in flight. Such a row may be a copy:
 * the created row itself, under the server's id, ahead of the create's response.
 */
export class Arrivals {
  readonly #byCreated = new Map<TrackedRow, OpenCreate>();
  readonly #deletedByOthers = new WeakMap<Row<Fields>, true>();

  get isWatching(): boolean {
    return this.#byCreated.size > 0;
  }

  /** A create has left. Call the returned function when the request has ended. */
  watch(created: TrackedRow): () => void {
    this.#byCreated.set(created, { rows: new Map(), edits: [] });
    return () => this.#byCreated.delete(created);
  }

  noteArrival(row: Row<Fields>): void {
    for (const { rows } of this.#byCreated.values()) put(rows, row.key, row);
  }

  /** A push is taking this row out of the list. */
  noteDeletion(row: Row<Fields>): void {
    if (this.isWatching) put(this.#deletedByOthers, row, true);
  }

  wasDeletedByOthers(row: Row<Fields>): boolean {
    return this.#deletedByOthers.has(row);
  }

  noteEdit(row: Row<Fields>, from: Fields, to: Fields): void {
    for (const [created, { rows, edits }] of this.#byCreated) {
      const matters = row === created.row ? edits.length : rows.has(row.key);
      if (matters) push(edits, { row, from, to });
    }
  }

  /** The row that came with this id while the create was in flight. */
  copyOf(created: TrackedRow, id: unknown): Row<Fields> | undefined {
    return this.#byCreated.get(created)?.rows.get(id);
  }

  /**
   * The row as it was sent, with the copy's values wherever the user has edited the copy last. Call
   * it once the created row has the copy's id.
   */
  newerInCopy(created: TrackedRow, copy: TrackedRow): Fields {
    const { sent } = created.draft.inFlight!;
    let result = sent;
    for (const { row, from, to } of this.#byCreated.get(created)!.edits) {
      // By id, since a copy that has left the list and was received again is another `Row`.
      if (row.key !== copy.draft.id) continue;
      result = mergeRow(result, {
        from,
        to,
        source: row === created.row ? sent : copy.draft.wanted,
      });
    }
    return result;
  }
}
