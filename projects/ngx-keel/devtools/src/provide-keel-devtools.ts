import {
  DestroyRef,
  EnvironmentProviders,
  inject,
  makeEnvironmentProviders,
  NgZone,
  PLATFORM_ID,
  provideEnvironmentInitializer,
} from '@angular/core';
import { KeelError, Store } from 'ngx-keel';
import { Bridge } from './bridge';
import { findExtension } from './extension';

declare const ngDevMode: unknown;

/** How the store appears in Redux DevTools. */
export interface KeelDevtoolsOptions {
  /** The store's name in the list of instances. The default is the page's title. */
  name?: string;
  /** How many states the monitor keeps: 50 by default, and 2 at least. */
  maxAge?: number;
}

/**
 * Connects the root store to the Redux DevTools extension. Without the extension, on the server and
 * outside dev mode it does nothing.
 *
 * ```ts
 * bootstrapApplication(App, { providers: [provideKeelDevtools({ name: 'Planner' })] });
 * ```
 */
export function provideKeelDevtools(options: KeelDevtoolsOptions = {}): EnvironmentProviders {
  return typeof ngDevMode === 'undefined' || ngDevMode
    ? provideEnvironmentInitializer(() => connect(options))
    : makeEnvironmentProviders([]);
}

function connect({ name, maxAge = 50 }: KeelDevtoolsOptions): void {
  if (!(maxAge >= 2)) {
    throw new KeelError('BAD_MAX_AGE', `maxAge is ${maxAge}. Give a number from 2 up.`);
  }
  const extension = findExtension();
  if (!extension || inject(PLATFORM_ID) === 'server') return;
  const features = {
    jump: true,
    pause: true,
    export: true,
    // With `true`, the extension would pass on one state of the file, and not its history.
    import: 'custom',
    skip: false,
    reorder: false,
    dispatch: false,
    lock: false,
    persist: false,
    test: false,
  };
  const zone = inject(NgZone);
  // The connection listens to every message of the window, each of which would run change
  // detection.
  const connection = zone.runOutsideAngular(() => extension.connect({ name, maxAge, features }));
  const bridge = new Bridge(inject(Store), connection, maxAge);
  connection.subscribe(({ type, payload, state }) => {
    if (type === 'DISPATCH' && payload) zone.run(() => bridge.perform(payload, state));
  });
  inject(DestroyRef).onDestroy(() => bridge.stop());
}
