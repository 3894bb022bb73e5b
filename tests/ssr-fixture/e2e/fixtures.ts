import { test as base, expect, Page } from '@playwright/test';
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

/**
 * Gives each test the fixture's server at `baseURL`. An error or a warning in the browser fails the
 * test: that is how hydration faults and violations of the policy show.
 */
export const test = base.extend<object, { serverUrl: string }>({
  serverUrl: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads dependencies from this pattern.
    async ({}, use) => {
      if (!existsSync(join(__dirname, '../../../dist/ssr-fixture/server.mjs'))) {
        throw new Error('Run `npm run build && node tests/ssr-fixture/build.mjs` first.');
      }
      // A process of its own, because zone.js patches the globals of the one that loads it.
      const server = spawn(process.execPath, [join(__dirname, '../server.mjs')], {
        stdio: ['ignore', 'pipe', 'inherit'],
      });
      const url = await new Promise<string>((resolve, reject) => {
        server.stdout.once('data', (line) => resolve(String(line).trim()));
        server.once('exit', () => reject(new Error('The server did not start.')));
      });
      await use(url);
      server.kill();
    },
    { scope: 'worker' },
  ],
  baseURL: ({ serverUrl }, use) => use(serverUrl),
  page: async ({ page }, use) => {
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (line) => /error|warning/.test(line.type()) && faults.push(line.text()));
    await use(page);
    expect(faults).toEqual([]);
  },
});

/** Opens a page, and waits until Angular has taken over the server's DOM and is stable. */
export async function openHydrated(page: Page, path: string) {
  const report = page.waitForEvent('console', (line) => line.text().includes('Angular hydrated'));
  await page.goto(path);
  expect((await report).text()).toMatch(/hydrated [1-9].* 0 component\(s\) were skipped/);
  await page.locator('html[data-stable]').waitFor({ state: 'attached' });
}

export { expect };
