import { join } from 'node:path';
import { test as base } from '../../rest/e2e/browser';
import { bundle } from '../../shared/bundle.mjs';
import { Backend, startBackend } from './backend';
import { Shop } from './shop';

/** Gives each test the shop, signed in and with two orders, on the framework that its project names. */
export const test = base.extend<{ shop: Shop }, { script: string; backend: Backend }>({
  script: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads dependencies from this pattern.
    async ({}, use) => use(await bundle(join(__dirname, '../app/main.ts'))),
    { scope: 'worker' },
  ],
  backend: [
    // eslint-disable-next-line no-empty-pattern -- As above.
    async ({}, use, { project }) => {
      const backend = await startBackend(project.name);
      await use(backend);
      backend.stop();
    },
    { scope: 'worker' },
  ],
  baseURL: ({ backend }, use) => use(backend.url),
  shop: async ({ page, backend, script }, use) => {
    // The page has the framework's origin, so its requests go straight there, with their cookies.
    const body =
      '<!doctype html><link rel="icon" href="data:,"><app-root></app-root><script type="module" src="shop.js"></script>';
    await page.route('/shop?*', (route) => route.fulfill({ contentType: 'text/html', body }));
    await page.route('/shop.js', (route) =>
      route.fulfill({ contentType: 'text/javascript', body: script }),
    );
    const shop = new Shop(page, backend);
    await shop.signIn();
    // Lines of an earlier test would keep their orders from being deleted.
    if ('foreignKey' in backend.options) await shop.seed('lines', []);
    await shop.seed('orders', [
      { name: 'Ada', price: '5.00' },
      { name: 'Ben', price: '7.50' },
    ]);
    await use(shop);
  },
});
