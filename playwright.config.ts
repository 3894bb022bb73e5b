import { defineConfig } from '@playwright/test';
import { availableParallelism } from 'node:os';
import { findBrowser } from './scripts/find-browser.cjs';

// There is no shared web server: each worker starts its own on a free loopback port.
export default defineConfig({
  testDir: 'tests',
  testMatch: '**/e2e/*.e2e.ts',
  outputDir: 'tmp/playwright',
  forbidOnly: !!process.env['CI'],
  fullyParallel: true,
  // More than there are cores, since a test spends much of its time waiting.
  workers: Math.min(availableParallelism() + 1, 8),
  // On a busy machine, loading all cities alone can take over 20 seconds.
  timeout: 180_000,
  expect: { timeout: 60_000 },
  projects: [
    // Its few tests take less time than the start of a second server does.
    { name: 'server rendering', testDir: 'tests/ssr-fixture', workers: 1 },
    // `npm run test:backends` runs tests/backends, which needs Python and Ruby.
    { name: 'browser', testIgnore: ['**/tests/ssr-fixture/**', '**/tests/backends/**'] },
  ],
  reporter: 'list',
  use: { launchOptions: { executablePath: findBrowser(), args: ['--disable-gpu'] } },
});
