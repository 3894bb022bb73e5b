export { KeelError } from './lib/change/errors';
export { KeelModule } from './lib/di/keel-module';
export { provideKeel, type KeelConfig } from './lib/di/provide-keel';
export { loadingContext } from './lib/loading/loading-context';
export { LoadingEmitter } from './lib/loading/loading-emitter';
export { LoadingInterceptor, loadingInterceptor } from './lib/loading/loading-interceptor';
export { SpinnerDirective } from './lib/spinner/spinner-directive';
