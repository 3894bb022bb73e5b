import { warnOnce } from '../../change/warn-once';
import { Fields, isObject } from '../../values/objects';
import { Imprint, imprintOf, warnIfChangedInPlace } from '../change-in-place';
import { Row } from './row';
import { Rows } from './rows';

type CheckedRow<T> = Row<T> & { imprint?: Imprint };

const ID_NAME = /^_?(id|uuid|guid)$/i;
/** Such a field may be a reference to something else, so it counts only if its values differ. */
const MAYBE_ID_NAME = /(^key|Id|ID|_id)$/;

/** For development only: warns of mistakes with a list that would otherwise pass silently. */
export class ListChecks<T> {
  readonly #rows: Rows<T>;
  readonly #hasGenerator: boolean;
  #hasNumericIds = false;
  #hasUuids = false;

  constructor(rows: Rows<T>, hasGenerator: boolean) {
    this.#rows = rows;
    this.#hasGenerator = hasGenerator;
    rows.watchers.push((edit) => {
      if ('row' in edit) this.#rowWritten(edit.row);
      else for (const span of edit.put) for (const row of span.rows) this.#rowWritten(row);
    });
  }

  /** These values are about to become rows, and those without an id to get one. */
  willHold(values: readonly T[]): void {
    const { idField } = this.#rows;
    if (!idField || !values.some((value) => isObject(value) && value[idField] == null)) return;
    this.#hasUuids = !this.#hasGenerator;
    const objects = (values as unknown[]).filter(isObject);
    const other = !objects.some((row) => idField in row) && likelyId(objects, idField);
    if (!other) return;
    const fix =
      other === idField
        ? 'An id has to be a top-level field: copy it there.'
        : `If "${other}" is their id, pass that as the idField; if not, give them ${idField}: null.`;
    warnOnce(
      this.#rows,
      'id field',
      `no row has the id field "${idField}", so each gets a new id. ${fix}`,
    );
  }

  /** A change of one row gave this value. */
  rowChanged(value: T): void {
    const { idField } = this.#rows;
    if (!idField || !isObject(value) || value[idField] != null) return;
    warnOnce(
      this.#rows,
      'lost id',
      `a change left a row without its "${idField}", so it gets a new one. Keep the id: ` +
        'return { ...row, … } from an updater, or pass a patch of the changed fields.',
    );
  }

  /** A write to these rows has changed nothing. */
  unchanged(rows: Iterable<CheckedRow<T> | undefined>): void {
    for (const row of rows) warnIfChangedInPlace(this.#rows, row?.imprint);
  }

  #rowWritten(row: CheckedRow<T>): void {
    row.imprint = isObject(row.value) ? imprintOf(row.value) : undefined;
    this.#hasNumericIds ||= typeof row.key === 'number' || typeof row.key === 'bigint';
    if (!this.#hasNumericIds || !this.#hasUuids) return;
    warnOnce(
      this.#rows,
      'id type',
      'a list of numeric ids gave a row a uuid, which is a string. Pass a generator: ' +
        `let n = 0; new ObjList(rows, '${this.#rows.idField}', () => --n).`,
    );
  }
}

/** The field, or the path of `idField` itself, under which these rows seem to have their ids. */
function likelyId(rows: Fields[], idField: string): string | undefined {
  const follow = (part: unknown, field: string): unknown => (isObject(part) ? part[field] : null);
  if (idField.split('.').reduce(follow, rows[0]) != null) return idField;
  const fields = Object.keys(rows[0]).filter((field) => rows.every((row) => row[field] != null));
  const tellsApart = (field: string): boolean =>
    rows.length > 1 && new Set(rows.map((row) => row[field])).size === rows.length;
  return (
    fields.find((field) => ID_NAME.test(field) || field.toLowerCase() === idField.toLowerCase()) ??
    fields.find((field) => MAYBE_ID_NAME.test(field) && tellsApart(field))
  );
}
