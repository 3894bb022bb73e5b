/** @module ngx-keel */

export { KeelError } from './lib/change/errors';
export type { TransactionOptions } from './lib/change/journal';
export { optimistic } from './lib/change/optimistic';
export { transaction } from './lib/change/transaction';
export { KeelModule } from './lib/di/keel-module';
export { provideObjList, provideState } from './lib/di/provide-holders';
export { provideKeel, type KeelConfig } from './lib/di/provide-keel';
export type { IHolder, StateUpdateFn } from './lib/holders/holder';
export { Informer } from './lib/holders/informer';
export { ObjList, type NewRow } from './lib/holders/obj-list';
export { State, type StateOptions } from './lib/holders/state';
export { loadingContext } from './lib/loading/loading-context';
export { LoadingEmitter } from './lib/loading/loading-emitter';
export { LoadingInterceptor, loadingInterceptor } from './lib/loading/loading-interceptor';
export { SpinnerDirective } from './lib/spinner/spinner-directive';
export { historyOf, type StoreHistory } from './lib/store/history-of';
export { Store, StoreService, type StoreUpdate } from './lib/store/store';
export { storeKey, type StoreKey } from './lib/store/store-key';
export type { StoreOptions } from './lib/store/store-options';
export * from './lib/forms/exports';
export * from './lib/server/exports';
export * from './lib/views/exports';

// For the secondary entry points only.
export { ɵobserveHolder, type ɵObservedHolder } from './lib/holders/observe';
export { ɵinspectStore, type ɵInspectedStore } from './lib/store/inspect';
