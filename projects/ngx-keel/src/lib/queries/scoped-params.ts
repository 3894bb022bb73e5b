import { QueryParams } from '../server/backend';
import { SyncedList } from '../server/sync/extension';
import { copyWith } from '../values/objects';

/** A query's params, in which one that names a parent row has that row's present id. */
export interface ScopedParams {
  readonly params: QueryParams;
  /** The names of the params that name a parent. */
  readonly parentFields: string[];
  /** A parent is not on the server, so the server has no rows to list. */
  readonly isParentMissing: boolean;
}

/** Drops undefined params, and gives those that name a parent its present id. It reads signals. */
export function scopedParams(
  { ledger }: SyncedList,
  given: QueryParams | undefined,
): ScopedParams | undefined {
  if (!given) return undefined;
  const params = copyWith(given, {});
  const parentFields: string[] = [];
  let isParentMissing = false;
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined) delete params[name];
    for (const extension of ledger.extensions) {
      const scope = extension.scopeOf?.(name, value);
      if (!scope) continue;
      params[name] = scope.id;
      parentFields.push(name);
      isParentMissing ||= !scope.isOnServer;
    }
  }
  return { params, parentFields, isParentMissing };
}
