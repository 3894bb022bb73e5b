import { Fields, copyWith } from '../../../values/objects';
import { equal } from '../../../values/equal';

/** The top-level fields that differ by value. A missing one counts as `undefined`. */
export function changedFields(a: Fields, b: Fields): string[] {
  const changed: string[] = [];
  if (a === b) return changed;
  const differs = (field: string): boolean =>
    !Object.is(a[field], b[field]) && !equal(a[field], b[field]);
  for (const field of Object.keys(a)) if (differs(field)) changed.push(field);
  for (const field of Object.keys(b)) {
    if (!Object.hasOwn(a, field) && differs(field)) changed.push(field);
  }
  return changed;
}

/** A patch with these fields of `source`. A field that `source` lacks is `undefined`. */
export function pick(source: Fields, fields: Iterable<string>): Fields {
  return Object.fromEntries(
    Array.from(fields, (field) => [
      field,
      Object.hasOwn(source, field) ? source[field] : undefined,
    ]),
  );
}

/** A copy of `row` with the patch, in which `undefined` removes a field. */
export function withPatch(row: Fields, patch: Fields): Fields {
  const result = copyWith(row, patch);
  for (const field in patch) if (patch[field] === undefined) delete result[field];
  return result;
}
