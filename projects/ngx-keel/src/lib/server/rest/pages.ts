import { Fields } from '../../values/objects';
import { QueryPage, QueryParams } from '../backend';
import { Success } from './responses';

/**
 * The transfer cache of server rendering drops every header that a request does not ask it to keep.
 */
export const WITH_PAGE_HEADERS = { transferCache: { includeHeaders: ['X-Total-Count', 'Link'] } };

/** Reads the total and the next page from the places where servers put them. */
export function pageOf<T>({ headers, body }: Success, rows: T[]): QueryPage<T> {
  const { total, count, totalElements, meta, next, links } = (body ?? {}) as Record<string, Fields>;
  const totals = [headers.get('X-Total-Count'), total, count, totalElements, meta?.['total']];
  const link = /<([^>]*)>[^<]*rel="?next\b/.exec(headers.get('Link') ?? '')?.[1];
  const url = link ?? next ?? links?.['next'];
  return {
    rows,
    total: totals.map((one) => parseInt(`${one}`)).find((one) => one >= 0),
    next: paramsOf(`${url}`),
  };
}

/**
 * Takes only the query string: behind a proxy, the server does not know its public host and path.
 */
function paramsOf(url: string): QueryParams | undefined {
  const query = new URLSearchParams(/\?([^#]*)/.exec(url)?.[1]);
  const entries = Array.from(query.keys(), (name) => {
    const values = query.getAll(name);
    return [name, values.length > 1 ? values : values[0]];
  });
  return entries.length ? Object.fromEntries(entries) : undefined;
}
