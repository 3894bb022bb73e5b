import type {
  HttpContext,
  HttpEvent,
  HttpHandler,
  HttpHandlerFn,
  HttpInterceptor,
  HttpInterceptorFn,
  HttpRequest,
} from '@angular/common/http';
import { DestroyRef, inject, Injectable, Injector } from '@angular/core';
import { defer, finalize, Observable } from 'rxjs';
import { isInBackground } from './background';
import { HTTP_OPTIONS } from './http-options';
import { LOADING_TARGET } from './loading-context';
import { LoadingEmitter } from './loading-emitter';

/**
 * An HTTP interceptor that keeps the injected `LoadingEmitter` active while any request is in
 * flight.
 *
 * ```ts
 * provideHttpClient(withInterceptors([loadingInterceptor]));
 * ```
 */
export const loadingInterceptor: HttpInterceptorFn = (request, next) => {
  const injector = inject(Injector);
  return intercept(request, next, injector, injector, inject(DestroyRef));
};

/**
 * `loadingInterceptor` as a class, for `withInterceptorsFromDi()`. `KeelModule` registers it.
 *
 * ```ts
 * const provider = { provide: HTTP_INTERCEPTORS, useClass: LoadingInterceptor, multi: true };
 * ```
 */
@Injectable()
export class LoadingInterceptor implements HttpInterceptor {
  readonly #injector = inject(Injector);

  /** Passes the request on unchanged, and counts it as loading while it is in flight. */
  intercept(request: HttpRequest<unknown>, next: HttpHandler): Observable<HttpEvent<unknown>> {
    return intercept(request, (same) => next.handle(same), this.#injector, this, this.#client());
  }

  /**
   * The `DestroyRef` of the `HttpClient`. A route's client is destroyed before the injector that
   * made this interceptor.
   */
  #client(): DestroyRef {
    try {
      return inject(DestroyRef);
    } catch {
      // After an async interceptor, there is no injection context.
      return this.#injector.get(DestroyRef);
    }
  }
}

/** The piece of work that one registration of the interceptor began for a request. */
interface Claim {
  readonly registration: object;
  readonly emitter: LoadingEmitter;
  readonly release: () => void;
  /** How many subscriptions share the claim and have not ended. */
  open: number;
}

// A request can pass two registrations of the interceptor, such as a lazy module's and then its
// parent's. Clones of a request share its context, so the second registration finds the first one's
// claim by that. The work lasts until both are done, since they may be two requests that share a
// context.
const claims = /* @__PURE__ */ new WeakMap<HttpContext, Claim>();

function intercept(
  request: HttpRequest<unknown>,
  next: HttpHandlerFn,
  injector: Injector,
  registration: object,
  client: DestroyRef,
): Observable<HttpEvent<unknown>> {
  const emitter = emitterFor(request, injector);
  const events = next(request);
  if (!emitter) return events;

  return defer(() => {
    if (client.destroyed) return events;
    const held = claims.get(request.context);
    const joins = held?.open && held.emitter === emitter && held.registration !== registration;
    const claim = joins ? held : { registration, emitter, release: emitter.begin(), open: 0 };
    claims.set(request.context, claim);
    claim.open++;
    // Angular 22 drops the requests of a destroyed client, and does not always end their streams.
    const unregister = client.onDestroy(claim.release);
    return events.pipe(
      finalize(() => {
        if (!client.destroyed) unregister();
        if (!--claim.open) claim.release();
      }),
    );
  });
}

function emitterFor(request: HttpRequest<unknown>, injector: Injector): LoadingEmitter | false {
  if (isInBackground()) return false;
  const { context, url, urlWithParams } = request;
  // `get` alone would write the token's default into the context.
  const target = context.has(LOADING_TARGET) ? context.get(LOADING_TARGET) : null;
  if (target != null) return target;

  const skipped = injector.get(HTTP_OPTIONS, null)?.skip?.some((rule) => {
    if (typeof rule === 'function') return rule(request);
    if (typeof rule === 'string') return urlWithParams.includes(rule);
    // Unlike `test`, `search` keeps no position in a pattern with the g flag.
    return url.search(rule) >= 0 || urlWithParams.search(rule) >= 0;
  });
  return !skipped && injector.get(LoadingEmitter);
}
