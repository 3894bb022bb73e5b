import { expect, Page } from '@playwright/test';
import jsonServer from 'json-server';
import { join } from 'node:path';
import { listen } from '../../../projects/demo/server/listen.mjs';
import { bundle } from '../../shared/bundle.mjs';
import { test as base } from './browser';

const PAGE = `<!doctype html><html lang="en"><title>Orders</title><base href="/">
  <link rel="icon" href="data:,"><app-root></app-root><script type="module" src="main.js"></script>`;

/** Serves the application, and two orders from json-server. */
async function serve(script: string) {
  const router = jsonServer.router({
    orders: [
      { id: 1, customer: 'Ada', note: 'Ring twice' },
      { id: 2, customer: 'Ben' },
    ],
  });
  const saves: string[] = [];
  const interceptors: ((response: any, proceed: () => void) => void)[] = [];
  const handlers = jsonServer.create();
  const app = jsonServer
    .create()
    .use(handlers)
    .use('/api', jsonServer.bodyParser, (request, response, proceed) => {
      const { method, url, body } = request;
      if (method === 'GET') return proceed();
      saves.push(`${method} ${url}${method === 'DELETE' ? '' : ` ${JSON.stringify(body)}`}`);
      return interceptors.length ? interceptors.shift()!(response, proceed) : proceed();
    })
    .use('/api', router)
    .get('/main.js', (_, response) => response.type('js').send(script))
    .use((_, response) => response.send(PAGE));

  return {
    ...(await listen(app)),
    /** Every request but the loads, as it arrived. */
    saves,
    /** An Express application for a test's own routes, which come before all others. */
    handlers,
    orders: () => router.db.getState().orders,
    /** Keeps the next save from json-server until the result is called. */
    holdNextSave() {
      let release!: () => void;
      const released = new Promise<void>((resolve) => (release = resolve));
      interceptors.push((_, proceed) => released.then(proceed));
      return release;
    },
    /** Handles the next save in place of json-server, or before it with `proceed`. */
    onNextSave: (handle: (typeof interceptors)[number]) => interceptors.push(handle),
  };
}

/** Gives each test a server of its own. An error or a warning in the browser fails the test. */
export const test = base.extend<{ server: Awaited<ReturnType<typeof serve>> }, { script: string }>({
  script: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads dependencies from this pattern.
    async ({}, use) => use(await bundle(join(__dirname, '../app/main.ts'))),
    { scope: 'worker' },
  ],
  server: async ({ script }, use) => {
    const server = await serve(script);
    await use(server);
    await server.close();
  },
  baseURL: ({ server }, use) => use(server.url),
});

export const expectRows = (page: Page, ...rows: string[]) =>
  expect(page.locator('samp')).toHaveText(rows);
export const customer = (page: Page, row: number) => page.getByRole('textbox').nth(row);
export const click = (page: Page, name: string) =>
  page.getByText(name, { exact: true }).first().click();

export async function openOrders(page: Page, query = '') {
  await page.goto(`/orders${query}`);
  await expectRows(page, '1 Ada saved', '2 Ben saved');
}

export { expect };
