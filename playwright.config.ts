import { defineConfig } from '@playwright/test';
import { availableParallelism } from 'node:os';
import { findBrowser } from './scripts/find-browser.cjs';

// There is no shared web server: each test starts its own on a free loopback port.
export default defineConfig({
  testDir: 'tests',
  testMatch: '**/e2e/*.e2e.ts',
  outputDir: 'tmp/playwright',
  forbidOnly: !!process.env['CI'],
  fullyParallel: true,
  // More than there are cores, since a test spends much of its time waiting.
  workers: Math.min(availableParallelism() + 1, 8),
  // Patient enough for a busy machine.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: { launchOptions: { executablePath: findBrowser(), args: ['--disable-gpu'] } },
});
