// Runs before the specs.
import { TestBed } from '@angular/core/testing';
import { BrowserTestingModule, platformBrowserTesting } from '@angular/platform-browser/testing';

TestBed.initTestEnvironment(BrowserTestingModule, platformBrowserTesting(), {
  errorOnUnknownElements: true,
  errorOnUnknownProperties: true,
});

// At the start, so that a run which never ends has shown its seed too.
jasmine.getEnv().addReporter({
  jasmineStarted: ({ order }) => console.log(`To run this order again, set SEED=${order.seed}`),
});
