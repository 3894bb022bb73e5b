import { inject, NgZone, PLATFORM_ID } from '@angular/core';

declare const ngServerMode: boolean | undefined;
declare const Zone: { current: { parent: { run<R>(work: () => R): R } } };

/** A global `localStorage` proves nothing: Node has one, which all requests would share. */
export function isServer(): boolean {
  if (typeof document === 'undefined') return true;
  try {
    return inject(PLATFORM_ID) === 'server';
  } catch {
    // There is no injection context, and the server may have been given a stand-in for the DOM.
    return typeof ngServerMode !== 'undefined' && ngServerMode;
  }
}

/** As `NgZone.runOutsideAngular`, but needs no injector. */
export function outsideAngular<R>(work: () => R): R {
  return NgZone.isInAngularZone() ? Zone.current.parent.run(() => outsideAngular(work)) : work();
}
