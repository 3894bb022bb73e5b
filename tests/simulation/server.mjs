/** A plain REST server in memory. Each answer is `{ body }` or `{ status }`. */
export class Server {
  rows = new Map(
    [1, 2, 3].map((id) => [id, { id, name: `row ${id}`, a: 0, b: 0, to: { c: 0, d: 0 } }]),
  );
  #lastId = 3;
  /** Called with each change, in the form that `receive` takes. */
  onChange;

  load() {
    return { body: structuredClone([...this.rows.values()]) };
  }

  create(row) {
    // With an id of the client's, a repeated create is answered with what the first one made.
    if (this.rows.has(row.id)) return { body: structuredClone(this.rows.get(row.id)) };
    return this.#store({ ...row, id: row.id ?? ++this.#lastId });
  }

  update(id, patch) {
    return this.rows.has(id) ? this.#store({ ...this.rows.get(id), ...patch }) : { status: 404 };
  }

  remove(id) {
    if (!this.rows.delete(id)) return { status: 404 };
    this.onChange({ remove: [id] });
    return { body: null };
  }

  #store(row) {
    this.rows.set(row.id, structuredClone(row));
    this.onChange({ upsert: [structuredClone(row)] });
    return { body: structuredClone(row) };
  }
}
