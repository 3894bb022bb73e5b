import { InjectionToken } from '@angular/core';

/** @inline */
export interface SpinnerOptions {
  /** Milliseconds before a spinner shows. The default is 150. */
  delay?: number;
  /** Milliseconds that a spinner stays, once shown. The default is 400. */
  minDuration?: number;
  /** A spinner's accessible name, announced when it shows. The default is "Loading". */
  label?: string;
  /** Announced when the last spinner goes. The default is "Finished loading". */
  doneLabel?: string;
}

export const SPINNER_OPTIONS = /* @__PURE__ */ new InjectionToken<SpinnerOptions>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'SPINNER_OPTIONS' : '',
);
