import {
  DestroyRef,
  EnvironmentProviders,
  inject,
  provideEnvironmentInitializer,
} from '@angular/core';
import { EventType, Router } from '@angular/router';
import { LoadingEmitter } from 'ngx-keel';

/**
 * Counts a navigation as work of the injected `LoadingEmitter`, from its start until it settles.
 *
 * ```ts
 * bootstrapApplication(App, { providers: [provideRouter(routes), provideRouterLoading()] });
 * ```
 */
export function provideRouterLoading(): EnvironmentProviders {
  return provideEnvironmentInitializer(() => {
    const loading = inject(LoadingEmitter);
    let release: (() => void) | undefined;

    const subscription = inject(Router).events.subscribe(({ type }) => {
      switch (type) {
        case EventType.NavigationStart:
          release?.();
          release = loading.begin();
          break;
        case EventType.NavigationEnd:
        case EventType.NavigationCancel:
        case EventType.NavigationError:
        case EventType.NavigationSkipped:
          release?.();
      }
    });
    inject(DestroyRef).onDestroy(() => {
      subscription.unsubscribe();
      release?.();
    });
  });
}
