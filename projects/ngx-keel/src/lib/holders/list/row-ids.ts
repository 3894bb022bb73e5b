import { v4 as uuid } from 'uuid';
import { isObject, copyWith } from '../../values/objects';
import { Rows } from './rows';

/** Gives values the ids under which they are stored. It copies a value that it has to change. */
export class RowIds<T> {
  readonly generate: () => unknown;
  readonly #rows: Rows<T>;

  constructor(rows: Rows<T>, generate: (() => unknown) | undefined) {
    this.#rows = rows;
    this.generate = generate ?? (() => uuid());
  }

  /** A value without an id gets the one that `newId` gives. */
  complete(value: T, newId: () => unknown): T {
    const { idField } = this.#rows;
    const lacksId = idField && isObject(value) && value[idField] == null;
    return lacksId ? copyWith(value, { [idField]: newId() }) : value;
  }

  /** A value with a temporary id that the server has replaced gets the server's. */
  renew(value: T): T {
    const { idField, index } = this.#rows;
    const given = this.#rows.keyOf(value);
    const id = index.resolve(given);
    return Object.is(id, given) ? value : copyWith(value, { [idField!]: id });
  }
}
