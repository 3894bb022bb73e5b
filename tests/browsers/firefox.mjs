import { startPuppeteer } from './drivers/puppeteer.mjs';
import { findFirefox } from './installed.mjs';
import { describeSpinner } from './suite.mjs';

// Puppeteer's profile already switches off updates, telemetry and connectivity checks.
describeSpinner('Firefox', () =>
  startPuppeteer({ browser: 'firefox', executablePath: findFirefox() }),
);
