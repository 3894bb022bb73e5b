import type { HttpRequest } from '@angular/common/http';
import { InjectionToken } from '@angular/core';

/** @inline */
export interface HttpOptions {
  /** Requests that are not loading: by a part of the URL, a pattern for it, or a test. */
  skip?: (string | RegExp | ((request: HttpRequest<unknown>) => boolean))[];
}

export const HTTP_OPTIONS = /* @__PURE__ */ new InjectionToken<HttpOptions>('HTTP_OPTIONS');
