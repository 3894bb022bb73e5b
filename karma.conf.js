const { join } = require('node:path');
const { findBrowser } = require('./scripts/find-browser.cjs');

process.env.CHROME_BIN = findBrowser() ?? '';

// SEED=12345 gives the specs the order of an earlier run. REPEAT=20 runs one build 20 times.
const { SEED, REPEAT = 1 } = process.env;

module.exports = (config) =>
  config.set({
    frameworks: ['jasmine'],
    plugins: [
      require('karma-jasmine'),
      require('karma-chrome-launcher'),
      require('karma-coverage'),
    ],
    client: { jasmine: { failSpecWithNoExpectations: true, seed: SEED, timeoutInterval: 60_000 } },
    reporters: ['dots'],
    listenAddress: '127.0.0.1',
    hostname: '127.0.0.1',
    browserNoActivityTimeout: 120_000,
    browsers: Array(Number(REPEAT)).fill('Headless'),
    concurrency: 1,
    customLaunchers: {
      Headless: {
        base: 'ChromeHeadless',
        flags: [
          '--disable-background-networking',
          '--disable-component-update',
          // Any free port, so that two runs on one machine do not collide.
          '--remote-debugging-port=0',
          // Chromium refuses to start as root with its sandbox on.
          ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
        ],
      },
    },
    coverageReporter: {
      dir: join(__dirname, 'coverage'),
      subdir: '.',
      reporters: [{ type: 'text-summary' }, { type: 'html' }, { type: 'json' }],
      check: { global: { lines: 95, branches: 95 } },
    },
  });
