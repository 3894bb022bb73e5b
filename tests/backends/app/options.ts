import { QueryParams, RestOptions, SyncOptions } from 'ngx-keel';

export interface Options {
  client?: 'fetch' | 'xhr';
  /** The field in which a line has its order's id, and whether the server deletes lines with their order. */
  foreignKey?: { field: string; cascade: boolean };
  /** With these params, the page shows a query of the orders, each with its lines. */
  query?: QueryParams;
  rest?: RestOptions;
  sync?: SyncOptions<unknown>;
  xsrf?: { cookieName: string; headerName: string };
}

/** They come as JSON in the query string, so no framework can need a function. */
export const OPTIONS: Options = JSON.parse(new URLSearchParams(location.search).get('options')!);
