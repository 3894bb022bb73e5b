import { InjectionToken } from '@angular/core';

/** How a `Store` behaves. */
export interface StoreOptions {
  /** How many steps can be undone: 1,000 by default, 0 for none, or `Infinity`. */
  historyLimit?: number;
}

export const STORE_OPTIONS = /* @__PURE__ */ new InjectionToken<StoreOptions | undefined>(
  'ngx-keel store options',
);
