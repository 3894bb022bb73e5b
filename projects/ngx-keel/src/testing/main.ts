// Runs before the specs.
import { TestBed } from '@angular/core/testing';
import { BrowserTestingModule, platformBrowserTesting } from '@angular/platform-browser/testing';

TestBed.initTestEnvironment(BrowserTestingModule, platformBrowserTesting(), {
  errorOnUnknownElements: true,
  errorOnUnknownProperties: true,
});

// Jasmine listens for `rejectionhandled`, which zone.js dispatches when a promise gets its handler
// after it was rejected. The browser wraps that event's promise in a native one, which has no
// handler, and Jasmine would report that as an unhandled rejection.
const zone = (globalThis as any).Zone;
delete zone[zone.__symbol__('rejectionHandledHandler')];

// At the start, so that the seed is shown even if the specs never end.
jasmine.getEnv().addReporter({
  jasmineStarted: ({ order }) =>
    console.log(`Jasmine ${(jasmine as any).version}. To use this order again: SEED=${order.seed}`),
});
