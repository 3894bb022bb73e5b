import { RestOptions, SyncOptions } from 'ngx-keel';

export interface Options {
  client?: 'fetch' | 'xhr';
  rest?: RestOptions;
  sync?: SyncOptions<unknown>;
  xsrf?: { cookieName: string; headerName: string };
}

/** They come as JSON in the query string, so no framework can need a function. */
export const OPTIONS: Options = JSON.parse(new URLSearchParams(location.search).get('options')!);
