import { Fields, fieldsOfBoth, isObject, isSameEntity, copyWith } from './objects';
import { equal } from './equal';

/** Deeper objects are replaced whole. */
const MAX_DEPTH = 32;

/** Names some fields: those in which two versions of a value differ. */
export interface Difference<T> {
  readonly from: T;
  readonly to: T;
  /** The version that has the new values of those fields. It is `to` by default. */
  readonly source?: T;
}

/**
 * A three-way merge. `current` gets the nested fields in which `to` differs by value from `from`,
 * and keeps its other fields. Arrays, class instances and objects whose `id` differs are replaced
 * whole.
 */
export function mergeNested<T>(current: T, { from, to, source = to }: Difference<T>): T {
  return mergeValues([current, from, to, source], new Set(), 0) as T;
}

/** Like `mergeNested`, for a row of a list. A row is merged whatever its class and its id. */
export function mergeRow<T>(current: T, { from, to, source = to }: Difference<T>): T {
  const versions = [current, from, to, source];
  if ((current === from && source === to) || !versions.every(isObject)) return source;
  return mergeFields(versions as Fields[], new Set(), 0) as T;
}

function mergeValues(versions: unknown[], visited: Set<unknown>, depth: number): unknown {
  const [current, from, to, source] = versions;
  if (Object.is(from, to)) return current;
  // Nothing else has changed, so the very object can come back.
  if (!depth && current === from && source === to) return to;
  if (equal(from, to)) return current;
  const canMerge =
    depth < MAX_DEPTH && !visited.has(to) && versions.every((one) => isSameEntity(one, to));
  if (canMerge) return mergeFields(versions as Fields[], visited.add(to), depth);
  return equal(current, source) ? current : source;
}

function mergeFields(versions: Fields[], visited: Set<unknown>, depth: number): Fields {
  const [current, from, to, source] = versions;
  const changes: [string, unknown][] = [];
  const removals: string[] = [];
  for (const field of fieldsOfBoth(from, to)) {
    const has = (version: Fields): boolean => Object.hasOwn(version, field);
    const values = versions.map((version) => version[field]);
    if (!has(source)) {
      const isChanged = has(from) !== has(to) || !equal(from[field], to[field]);
      if (isChanged && has(current)) removals.push(field);
      continue;
    }
    const value = mergeValues(values, visited, depth + 1);
    const isNew = has(from) !== has(to) && !has(current);
    if (isNew || !Object.is(value, current[field])) changes.push([field, value]);
  }
  if (!changes.length && !removals.length) return current;
  const result = copyWith(current, Object.fromEntries(changes));
  for (const field of removals) delete result[field];
  return result;
}
