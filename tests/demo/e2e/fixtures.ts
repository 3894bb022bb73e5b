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

/**
 * Gives each test the demo's production build and an API with an empty trip, at `baseURL`.
 * An uncaught error in any page fails the test.
 */
export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads dependencies from this pattern.
  baseURL: async ({}, use) => {
    if (!existsSync(BUILD)) throw new Error('Run `npm run build && npx ng build demo` first.');
    // Imported only now, so that listing the tests does not load 135,000 cities.
    const { createApi } = await import('../../../projects/demo/server/api.mjs');
    const api = createApi();
    const server = await listen((request, response) =>
      (request.url!.startsWith('/api/') ? api : serveBuild)(request, response),
    );
    await use(server.url);
    await server.close();
  },
  context: async ({ context }, use) => {
    const errors: string[] = [];
    context.on('weberror', (event) => errors.push(event.error().message));
    // Angular catches what is thrown inside it, and logs it with this prefix.
    context.on('console', (line) => line.text().startsWith('ERROR') && errors.push(line.text()));
    await use(context);
    expect(errors).toEqual([]);
  },
});

/** Fails with the rule and the elements of anything that axe reports. */
export async function expectAccessible(page: Page) {
  const { violations } = await new AxeBuilder({ page })
    // The same rules, without a second page that only frames need, or details of what passed.
    .setLegacyMode()
    .options({ resultTypes: ['violations'] })
    .analyze();
  expect(violations.map(({ id, nodes }) => [id, nodes.map((node) => node.html)])).toEqual([]);
}

export { expect };
