import { defineConfig } from '@playwright/test';
import base from '../../playwright.config';

export default defineConfig({
  ...base,
  testDir: 'e2e',
  outputDir: '../../tmp/backends/playwright',
  // A framework has one database, so its tests take turns.
  fullyParallel: false,
  projects: ['django', 'rails', 'nest'].map((name) => ({ name, workers: 1 })),
});
