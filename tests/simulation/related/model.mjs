/**
 * What the user's actions come to if nothing fails: rows by name, and steps to undo. It knows no ids,
 * no requests and nothing of the library. A row is `{ table, isThere, color }` or
 * `{ table, isThere, note, parent }`, and a change is `[name, fields]`.
 */
export class Model {
  rows = new Map();
  /** Ends with the first setback: a refusal, a discard, a create in doubt, or lines left behind. */
  isExact = true;
  #steps = new Map();
  #done = [];
  #undone = [];
  #parents = new Map();

  constructor({ cascade }) {
    this.cascade = cascade;
  }

  /** Sets fields with no step. */
  put(name, fields) {
    this.rows.set(name, { ...this.rows.get(name), ...fields });
    if (fields.parent) this.#parents.set(name, [...this.parentsOf(name), fields.parent]);
  }

  /** Every order that somebody has put the line under. This holds after a setback too. */
  parentsOf(name) {
    return this.#parents.get(name) ?? [];
  }

  /** Makes a step, and gives its label. */
  write(changes) {
    const label = `step${this.#steps.size + 1}`;
    const before = changes.map(([name, fields]) => {
      const row = this.rows.get(name) ?? { ...fields, isThere: false };
      return [name, Object.fromEntries(Object.keys(fields).map((field) => [field, row[field]]))];
    });
    this.#steps.set(label, { undo: before, redo: changes });
    this.#done.push(label);
    this.#undone = [];
    for (const change of changes) this.put(...change);
    return label;
  }

  /** The label of the step that `'undo'` or `'redo'` takes, as long as the model is exact. */
  nextLabel(direction) {
    return (direction === 'undo' ? this.#done : this.#undone).at(-1);
  }

  /** Undoes or redoes a step, and gives its changes. */
  replay(direction, label) {
    if (direction === 'undo') this.#undone.push(this.#done.pop());
    else this.#done.push(this.#undone.pop());
    const changes = this.#steps.get(label)[direction];
    for (const change of changes) this.put(...change);
    return changes;
  }

  has(name) {
    const row = this.rows.get(name);
    return !!row?.isThere && (!this.cascade || !row.parent || this.has(row.parent));
  }

  /** A row's values as text, or `undefined` if it is not there. */
  valuesOf(name) {
    return this.has(name) ? valuesOf(this.rows.get(name)) : undefined;
  }
}

export const valuesOf = ({ color, note, parent }) => color ?? `${note} under ${parent}`;
