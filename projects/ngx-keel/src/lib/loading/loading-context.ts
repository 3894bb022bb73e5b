import { HttpContext, HttpContextToken } from '@angular/common/http';
import type { LoadingEmitter } from './loading-emitter';

export const LOADING_TARGET = /* @__PURE__ */ new HttpContextToken<LoadingEmitter | false | null>(
  () => null,
);

/**
 * Sends a request's loading to another emitter than the injected one, or with `false` to none.
 * Pass a `context` to add to it.
 *
 * ```ts
 * http.get('/api/cities', { context: loadingContext(searching) });
 * http.get('/api/ping', { context: loadingContext(false) });
 * ```
 */
export function loadingContext(
  target: LoadingEmitter | false,
  context: HttpContext = new HttpContext(),
): HttpContext {
  return context.set(LOADING_TARGET, target);
}
