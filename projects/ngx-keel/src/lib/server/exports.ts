export type { Answer, Backend } from './backend';
export { receive } from './receive/receive';
export { rest, type RestOptions } from './rest';
export type { Refusal, Sync, SyncOptions } from './sync/api';
export { sync } from './sync/sync';
