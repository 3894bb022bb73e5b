import { findBrowser } from '../../scripts/find-browser.cjs';
import { startPuppeteer } from './drivers/puppeteer.mjs';
import { screenReader } from './scenarios/screen-reader.mjs';
import { describeSpinner } from './suite.mjs';

// Chromium refuses to start as root with its sandbox on.
const sandbox = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
const args = ['--disable-gpu', '--disable-component-update', ...sandbox];

// Only Chromium lets a test read its accessibility tree.
describeSpinner('Chromium', () => startPuppeteer({ executablePath: findBrowser(), args }), [
  screenReader,
]);
