import {
  APP_INITIALIZER,
  EnvironmentInjector,
  EnvironmentProviders,
  inject,
  Injectable,
  makeEnvironmentProviders,
  OnDestroy,
  provideEnvironmentInitializer,
} from '@angular/core';
import { Event, EventType, Router, ROUTES, Routes } from '@angular/router';
import { LoadingEmitter } from 'ngx-keel';

/**
 * Keeps the injected `LoadingEmitter` active during each navigation, until it ends, fails or is
 * cancelled.
 *
 * ```ts
 * bootstrapApplication(App, { providers: [provideRouter(routes), provideRouterLoading()] });
 * ```
 */
export function provideRouterLoading(): EnvironmentProviders {
  return makeEnvironmentProviders([
    NavigationCounter,
    // An app initializer may supply the routes or the base URL, so the Router must not be created
    // before it has run. If there is one, the counter waits until the Router is created, which
    // reads ROUTES.
    provideEnvironmentInitializer(() => {
      if (!inject(APP_INITIALIZER, { self: true, optional: true })) inject(NavigationCounter);
    }),
    { provide: ROUTES, multi: true, useFactory: countOnceRouterIsMade },
  ]);
}

function countOnceRouterIsMade(): Routes {
  const injector = inject(EnvironmentInjector);
  queueMicrotask(() => injector.destroyed || injector.get(NavigationCounter));
  return [];
}

/**
 * Counts the current navigation as loading. It compares navigation ids, because a handler that
 * navigates makes the events of two navigations arrive out of order.
 */
@Injectable()
class NavigationCounter implements OnDestroy {
  readonly #loading = inject(LoadingEmitter);
  readonly #router = inject(Router);
  readonly #subscription = this.#router.events.subscribe((event) => this.#onEvent(event));
  #lastStarted = this.#router.getCurrentNavigation()?.id ?? 0;
  #lastEnded = 0;
  #release?: () => void;

  constructor() {
    this.#count();
  }

  ngOnDestroy(): void {
    this.#subscription.unsubscribe();
    this.#release?.();
  }

  #onEvent(event: Event): void {
    switch (event.type) {
      case EventType.NavigationStart:
        this.#lastStarted = Math.max(this.#lastStarted, event.id);
        return this.#count();
      case EventType.NavigationEnd:
      case EventType.NavigationCancel:
      case EventType.NavigationError:
      case EventType.NavigationSkipped:
        this.#lastEnded = Math.max(this.#lastEnded, event.id);
        return this.#count();
    }
  }

  #count(): void {
    const releaseEarlier = this.#release;
    this.#release = this.#lastStarted > this.#lastEnded ? this.#loading.begin() : undefined;
    releaseEarlier?.();
  }
}
