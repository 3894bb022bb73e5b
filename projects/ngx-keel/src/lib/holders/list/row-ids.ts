import { v4 as uuid } from 'uuid';
import { KeelError } from '../../change/errors';
import { copyWith, isObject } from '../../values/objects';
import { Rows } from './rows';

/** The error for whatever needs ids, on a list that was made without an id field. */
export function noIdField(): KeelError {
  return new KeelError('NO_ID_FIELD', "This list has no ids. Make it with new ObjList([], 'id').");
}

/** Gives values the ids that they have in the list. It copies a value that it has to change. */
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
