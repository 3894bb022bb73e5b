/** @module ngx-keel */

export { KeelError } from './lib/change/errors';
export { optimistic } from './lib/optimistic/optimistic';
export { transaction } from './lib/change/transaction';
export type { TransactionOptions } from './lib/change/transaction';
export { KeelModule } from './lib/di/keel-module';
export { provideObjList, provideState } from './lib/di/provide-holders';
export { provideKeel, type KeelConfig } from './lib/di/provide-keel';
export { modelOf } from './lib/forms/model-of';
export type { IHolder, StateUpdateFn } from './lib/holders/holder';
export { Informer } from './lib/holders/informer';
export { ObjList, type NewRow } from './lib/holders/obj-list';
export { State, type StateOptions } from './lib/holders/state';
export { loadingContext } from './lib/loading/loading-context';
export { LoadingEmitter } from './lib/loading/loading-emitter';
export { LoadingInterceptor, loadingInterceptor } from './lib/loading/loading-interceptor';
export type { Loads } from './lib/queries/open-query';
export { queryById, type RowQuery } from './lib/queries/query-by-id';
export { type Query, queryOf, type QueryOptions } from './lib/queries/query-of';
export { refer } from './lib/relations/refer';
export type { Answer, Backend, QueryBackend, QueryPage, QueryParams } from './lib/server/backend';
export { fieldErrors } from './lib/server/field-errors';
export { receive } from './lib/server/receive/receive';
export type { RestOptions } from './lib/server/rest/options';
export { rest } from './lib/server/rest/rest';
export type { ListSync, Refusal, Sync, SyncOptions } from './lib/server/sync/api';
export { sync } from './lib/server/sync/sync';
export { SpinnerDirective } from './lib/spinner/spinner-directive';
export { historyOf, type StoreHistory } from './lib/store/history-of';
export { Store, StoreService, type StoreUpdate } from './lib/store/store';
export { storeKey, type StoreKey } from './lib/store/store-key';
export type { StoreOptions } from './lib/store/store-options';
export { type Groups, groupsOf } from './lib/views/groups-of';
export type { SortKey } from './lib/views/sort-keys';
export { sumOf } from './lib/views/sum-of';
export type { View } from './lib/views/view';
export { viewOf, type ViewQuery } from './lib/views/view-of';

// For the secondary entry points only.
export { ɵobserveHolder, type ɵObservedHolder } from './lib/holders/observe';
export { ɵinspectStore, type ɵInspectedStore } from './lib/store/inspect';
