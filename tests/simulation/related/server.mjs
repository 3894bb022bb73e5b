export const COLORS = ['red', 'blue'];
const PAGE_SIZE = 2;

/**
 * A REST server for orders `{ id, tag, color }` and lines `{ id, tag, orderId, note }`, which checks
 * the foreign key. Each response is `{ body }` or `{ status }`.
 *
 * A tag is plain data to the library. Each row that gets an id gets a tag of its own, such as `o1.7`.
 * Its name, `o1`, is its hidden identity, and stays when undo creates the row again.
 */
export class Server {
  orders = new Map();
  lines = new Map();
  /** Every row as it was created, with its `table`, oldest first. */
  births = [];
  #names = new Map();

  constructor({ cascade, reusesIds }) {
    Object.assign(this, { cascade, reusesIds });
  }

  nameOf(row) {
    return row && (this.#names.get(row.tag) ?? row.tag);
  }

  /** The client will never learn that it made this row, so it is another row from now on. */
  disown({ tag }) {
    this.#names.set(tag, tag);
  }

  /** The row that has this id, or had it last. */
  lastWithId(table, id) {
    return this.births.findLast((row) => row.table === table && row.id === id);
  }

  linesOf(orderId) {
    return [...this.lines.values()].filter((line) => line.orderId === orderId);
  }

  query({ table, params: { page, ...filter } }) {
    const rows = [...this[table].values()]
      .filter((row) => Object.entries(filter).every(([field, value]) => row[field] === value))
      .map((row) => ({ ...row }));
    if (!page) return { body: { rows } };
    const end = page * PAGE_SIZE;
    const next = end < rows.length ? { ...filter, page: page + 1 } : undefined;
    return { body: { rows: rows.slice(end - PAGE_SIZE, end), total: rows.length, next } };
  }

  get({ table, id }) {
    const row = this[table].get(Number(id));
    return row ? { body: { ...row } } : { status: 404 };
  }

  run(request) {
    return this.get(request);
  }

  create({ table, body }) {
    if (this.#breaksKey(body)) return { status: 422 };
    const serial = this.births.length + 1;
    const name = this.nameOf(body);
    const id = this.reusesIds ? Math.max(0, ...this[table].keys()) + 1 : serial;
    const row = { ...body, id, tag: `${name}.${serial}` };
    this.#names.set(row.tag, name);
    this.births.push({ ...row, table });
    this[table].set(id, row);
    return { body: { ...row } };
  }

  update({ table, id, body }) {
    const row = this[table].get(id);
    if (!row) return { status: 404 };
    if (this.#breaksKey(body)) return { status: 422 };
    this[table].set(id, { ...row, ...body, tag: row.tag });
    return this.get({ table, id });
  }

  remove({ table, id }) {
    const row = this[table].get(id);
    if (!row) return { status: 404 };
    const lines = table === 'orders' ? this.linesOf(id) : [];
    if (lines.length && !this.cascade) return { status: 409 };
    for (const line of lines) this.lines.delete(line.id);
    this[table].delete(id);
    return { body: null, deleted: [row, ...lines] };
  }

  #breaksKey(body) {
    return 'orderId' in body && !this.orders.has(body.orderId);
  }
}
