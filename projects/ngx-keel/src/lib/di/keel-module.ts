import { HTTP_INTERCEPTORS } from '@angular/common/http';
import { ModuleWithProviders, NgModule } from '@angular/core';
import { LoadingInterceptor } from '../loading/loading-interceptor';
import { SpinnerDirective } from '../spinner/spinner-directive';
import { KeelConfig, provideKeel } from './provide-keel';

/**
 * Exports the spinner and registers `LoadingInterceptor`. Any number of modules may import it.
 *
 * ```ts
 * @NgModule({ imports: [KeelModule], providers: [provideHttpClient(withInterceptorsFromDi())] })
 * class AppModule {}
 * ```
 */
@NgModule({
  imports: [SpinnerDirective],
  exports: [SpinnerDirective],
  providers: [{ provide: HTTP_INTERCEPTORS, useClass: LoadingInterceptor, multi: true }],
})
export class KeelModule {
  /** Imports the module with a configuration. Use it in the root module. */
  static forRoot(config?: KeelConfig): ModuleWithProviders<KeelModule> {
    return { ngModule: KeelModule, providers: [provideKeel(config)] };
  }
}
