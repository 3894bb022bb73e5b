import { EnvironmentProviders, makeEnvironmentProviders } from '@angular/core';
import { HTTP_OPTIONS, HttpOptions } from '../loading/http-options';
import { SPINNER_OPTIONS, SpinnerOptions } from '../spinner/spinner-options';
import { STORE_OPTIONS, StoreOptions } from '../store/store-options';

/**
 * The configuration for `provideKeel` and `KeelModule.forRoot`. Every part is optional.
 *
 * ```ts
 * const config: KeelConfig = { http: { skip: ['/api/ping'] }, spinner: { delay: 300 } };
 * ```
 */
export interface KeelConfig {
  /** Options of the injected store. */
  store?: StoreOptions;
  /** Which requests do not count as loading. */
  http?: HttpOptions;
  /** Defaults for every spinner. */
  spinner?: SpinnerOptions;
}

/**
 * Configures the library. Everything also works without it.
 *
 * ```ts
 * bootstrapApplication(App, { providers: [provideKeel({ spinner: { label: 'Chargement' } })] });
 * ```
 */
export function provideKeel(config: KeelConfig = {}): EnvironmentProviders {
  const { store, http, spinner } = config;
  // A part that is left out must not hide a parent injector's options for that part.
  return makeEnvironmentProviders([
    store ? { provide: STORE_OPTIONS, useValue: store } : [],
    http ? { provide: HTTP_OPTIONS, useValue: http } : [],
    spinner ? { provide: SPINNER_OPTIONS, useValue: spinner } : [],
  ]);
}
