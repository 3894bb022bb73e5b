import { HttpContext, HttpContextToken } from '@angular/common/http';
import type { LoadingEmitter } from './loading-emitter';

export const LOADING_TARGET = /* @__PURE__ */ new HttpContextToken<LoadingEmitter | false | null>(
  () => null,
);

/**
 * Makes an `HttpContext` with which a request counts as loading on `target`, and not on the
 * injected `LoadingEmitter`. With `false`, the request does not count as loading at all. Pass an
 * existing `context` to keep its other tokens.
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
