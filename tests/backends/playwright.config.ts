import { defineConfig } from '@playwright/test';
import base from '../../playwright.config';

export default defineConfig({
  ...base,
  testDir: 'e2e',
  outputDir: '../../tmp/backends/playwright',
  // A framework has one database, so its tests take turns.
  fullyParallel: false,
  projects: [
    { name: 'django' },
    // Rails has no pagination of its own, and NestJS has no database either.
    { name: 'rails', testIgnore: 'pagination.e2e.ts' },
    { name: 'nest', testIgnore: ['pagination.e2e.ts', 'foreign-key.e2e.ts'] },
  ].map((project) => ({ ...project, workers: 1 })),
});
