import AxeBuilder from '@axe-core/playwright';
import { test as base, expect, Page } from '@playwright/test';
import { existsSync, readFileSync } from 'node:fs';
import { RequestListener } from 'node:http';
import { extname, join } from 'node:path';
import { listen } from '../../../projects/demo/server/listen.mjs';

const BUILD = join(__dirname, '../../../dist/demo/browser');
const TYPES = {
  '.css': 'text/css',
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.svg': 'image/svg+xml',
};

const serveBuild: RequestListener = (request, response) => {
  const { pathname } = new URL(request.url!, 'http://localhost');
  const file = join(BUILD, extname(pathname) ? pathname : 'index.html');
  if (!existsSync(file)) return response.writeHead(404).end();
  response.setHeader('Content-Type', TYPES[extname(file)] ?? 'application/octet-stream');
  return response.end(readFileSync(file));
};

/** Serves the demo's production build, and an API that `reset` replaces with an empty one. */
async function serveDemo() {
  if (!existsSync(BUILD)) throw new Error('Run `npm run build && npx ng build demo` first.');
  // Imported only now, so that listing the tests does not load 135,000 cities.
  const { createApi } = await import('../../../projects/demo/server/api.mjs');
  let api = createApi();
  const server = await listen((request, response) =>
    (request.url!.startsWith('/api/') ? api : serveBuild)(request, response),
  );
  return { ...server, reset: () => void (api = createApi()) };
}

/**
 * Gives each test the demo at `baseURL`, with an empty trip and empty storage.
 * An uncaught error in any page fails the test.
 */
export const test = base.extend<object, { demo: Awaited<ReturnType<typeof serveDemo>> }>({
  demo: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads dependencies from this pattern.
    async ({}, use) => {
      const demo = await serveDemo();
      await use(demo);
      await demo.close();
    },
    { scope: 'worker' },
  ],
  baseURL: ({ demo }, use) => use(demo.url),
  // A new page costs more than most tests do, so Playwright resets the last one instead.
  reuseContext: true,
  context: async ({ context, demo }, use) => {
    demo.reset();
    const errors: string[] = [];
    context.on('weberror', (event) => errors.push(event.error().message));
    // Angular catches what is thrown inside it, and logs it with this prefix.
    context.on('console', (line) => line.text().startsWith('ERROR') && errors.push(line.text()));
    await use(context);
    // Playwright's reset leaves these as they are.
    await context.setOffline(false);
    await context.clearPermissions();
    expect(errors).toEqual([]);
  },
});

/** Fails with the rule and the elements of anything that axe reports. */
export async function expectAccessible(page: Page) {
  // Axe is over a megabyte of code, which a page need not be sent twice.
  const axeSource = (await page.evaluate(() => 'axe' in window)) ? '// Loaded.' : undefined;
  const { violations } = await new AxeBuilder({ page, axeSource })
    // The same rules, without a second page that only frames need, or details of what passed.
    .setLegacyMode()
    .options({ resultTypes: ['violations'] })
    .analyze();
  expect(violations.map(({ id, nodes }) => [id, nodes.map((node) => node.html)])).toEqual([]);
}

export { expect };
