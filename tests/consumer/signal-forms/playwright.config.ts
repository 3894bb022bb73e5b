import { defineConfig } from '@playwright/test';
import base from '../../../playwright.config';

// `../run.mjs` builds and serves the application, and gives its address.
export default defineConfig({
  ...base,
  projects: [{ name: 'Signal Forms' }],
  testDir: '.',
  testMatch: '*.e2e.ts',
  outputDir: '../../../tmp/playwright-consumer',
  use: { ...base.use, baseURL: process.env['CONSUMER_ADDRESS'] },
});
