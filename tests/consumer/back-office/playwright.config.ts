import { defineConfig } from '@playwright/test';
import base from '../../../playwright.config';

// `../run-back-office.mjs` builds the application. Each test starts a server of its own.
export default defineConfig({
  ...base,
  projects: [{ name: 'Back office' }],
  testDir: '.',
  testMatch: '*.e2e.mjs',
  outputDir: '../../../tmp/playwright-back-office',
});
