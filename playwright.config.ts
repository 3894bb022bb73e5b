import { defineConfig } from '@playwright/test';
import { findBrowser } from './scripts/find-browser.cjs';

// There is no shared web server: each test starts its own on a free loopback port.
export default defineConfig({
  testDir: 'tests',
  testMatch: '**/e2e/*.e2e.ts',
  outputDir: 'tmp/playwright',
  forbidOnly: !!process.env['CI'],
  workers: 1,
  timeout: 60_000,
  reporter: 'list',
  use: { launchOptions: { executablePath: findBrowser() } },
});
