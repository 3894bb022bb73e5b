import { copyOf, newRow } from '../rows.mjs';

const FIELDS = ['a', 'b', 'to'];
const entryOf = (row, field) => `${row.tag} ${field} ${JSON.stringify(row[field])}`;

/** Page 0 has every row. Pages 1 and 2 have half of them each. */
export const isOnPage = (page, { tag }) => !page || tag.at(-1) % 2 === page % 2;

/** A plain REST server in memory. Each response is `{ body }` or `{ status }`. */
export class Server {
  rows = new Map();
  issuedIds = new Set();
  /** Called with each change, as `{ row }` or `{ row, isRemoved }`. */
  onChange = () => {};
  #everSaved = new Set();
  #idsByTag = new Map();
  #created = 0;

  constructor({ reusesIds }) {
    this.reusesIds = reusesIds;
    for (const tag of ['r1', 'r2', 'r3']) this.create({ body: newRow(tag) });
  }

  hasHad(row, field) {
    return this.#everSaved.has(entryOf(row, field));
  }

  load({ page }) {
    return { body: [...this.rows.values()].filter((row) => isOnPage(page, row)).map(copyOf) };
  }

  create({ body }) {
    // With an id of the client's, a retried create is answered with what the first one made.
    if (this.rows.has(body.id)) return { body: copyOf(this.rows.get(body.id)), isRetry: true };
    // Undo may create a row under a second id of the client's. It is another row then.
    const hasSecondId = (this.#idsByTag.get(body.tag) ?? body.id) !== body.id;
    if (body.id !== undefined && !hasSecondId) return this.#save(body);
    // Each row that gets an id gets a tag of its own, so a row that is made twice is two rows.
    const tag = `r${++this.#created}`;
    const id = this.reusesIds ? Math.max(0, ...this.rows.keys()) + 1 : this.#created;
    return this.#save({ ...body, id: body.id ?? id, tag });
  }

  update({ id, body }) {
    return this.rows.has(id) ? this.#save({ ...this.rows.get(id), ...body }) : { status: 404 };
  }

  remove({ id }) {
    const row = this.rows.get(id);
    if (!row) return { status: 404 };
    this.rows.delete(id);
    this.onChange({ row, isRemoved: true });
    return { body: null };
  }

  /** It saves nothing, so the value in its response must never show. */
  run({ id }) {
    return this.rows.has(id) ? { body: { ...this.rows.get(id), a: 'ran' } } : { status: 404 };
  }

  #save(row) {
    this.rows.set(row.id, copyOf(row));
    this.issuedIds.add(row.id);
    this.#idsByTag.set(row.tag, row.id);
    for (const field of FIELDS) this.#everSaved.add(entryOf(row, field));
    this.onChange({ row: copyOf(row) });
    return { body: copyOf(row) };
  }
}
