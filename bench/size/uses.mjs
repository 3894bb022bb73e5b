import { PARTS } from './contents.mjs';

const LIST = ['State', 'ObjList'];
const SERVER = [...LIST, 'receive', 'sync', 'LoadingEmitter'];
const STORE = [...LIST, 'Store'];

/**
 * Each use is an application in `apps`, measured against its baseline. `parts` are what it may ship,
 * and `budget` is the gzipped bytes from which `npm run size` fails.
 */
// prettier-ignore
export const USES = [
  { app: 'state', baseline: 'plain', budget: 2400, title: '`State` alone', parts: ['State'] },
  { app: 'store', baseline: 'plain', budget: 12_500, title: '`State`, `ObjList` and `Store`', parts: STORE },
  { app: 'receive', baseline: 'list-http', budget: 2750, title: '`receive`, beside a list', parts: [...LIST, 'receive'] },
  { app: 'server', baseline: 'list-http', budget: 20_900, title: '`receive`, `sync` and `rest`, beside a list', parts: SERVER },
  { app: 'queries', baseline: 'server', budget: 4000, title: '`queryOf` and `queryById`, beside `sync`', parts: [...SERVER, 'queries'] },
  { app: 'refer', baseline: 'server', budget: 4100, title: '`refer`, beside `sync`', parts: [...SERVER, 'refer'] },
  { app: 'views', baseline: 'list', budget: 3000, title: '`viewOf`, `groupsOf` and `sumOf`, beside a list', parts: [...LIST, 'views'] },
  { app: 'model', baseline: 'list', budget: 3400, title: '`modelOf`, beside a list', parts: [...LIST, 'modelOf', 'coalescing'] },
  { app: 'history', baseline: 'store', budget: 1000, title: '`historyOf`, beside a store', parts: [...STORE, 'historyOf'] },
  { app: 'loading', baseline: 'http', budget: 10_700, title: 'Interceptor and spinner', parts: ['LoadingEmitter', 'spinner'] },
  { app: 'everything', baseline: 'http', budget: 57_800, title: 'The whole main entry point', parts: PARTS },
];
