import type { HttpRequest } from '@angular/common/http';
import { InjectionToken } from '@angular/core';

/** @inline */
export interface HttpOptions {
  /**
   * Requests that do not count as loading. Each rule is a part of the URL, a pattern for the URL,
   * or a function that returns true to skip the request.
   */
  skip?: (string | RegExp | ((request: HttpRequest<unknown>) => boolean))[];
}

export const HTTP_OPTIONS = /* @__PURE__ */ new InjectionToken<HttpOptions>('HTTP_OPTIONS');
