import { test as base, expect } from '@playwright/test';
import { build } from 'esbuild';
import jsonServer from 'json-server';
import { join } from 'node:path';
import { listen } from '../../../projects/demo/server/listen.mjs';

const PAGE = `<!doctype html><html lang="en"><title>Orders</title><base href="/">
  <link rel="icon" href="data:,"><app-root></app-root><script type="module" src="main.js"></script>`;

async function bundleApp() {
  const { outputFiles } = await build({
    entryPoints: [join(__dirname, '../app/main.ts')],
    bundle: true,
    format: 'esm',
    write: false,
    // Without the project's `paths`, "ngx-keel" resolves to the built package.
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
  });
  return outputFiles[0].text;
}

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
  const app = jsonServer
    .create()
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
    orders: () => router.db.getState().orders,
    /** Keeps the next save from json-server until the result is called. */
    holdNextSave() {
      let release!: () => void;
      const released = new Promise<void>((resolve) => (release = resolve));
      interceptors.push((_, proceed) => released.then(proceed));
      return release;
    },
    /** Answers the next save with status 200 and this body, in place of json-server. */
    answerNextSave(type: string, body: string) {
      interceptors.push((response) => response.type(type).send(body));
    },
  };
}

/** Gives each test a server of its own. An error or a warning in the browser fails the test. */
export const test = base.extend<{ server: Awaited<ReturnType<typeof serve>> }, { script: string }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads dependencies from this pattern.
  script: [async ({}, use) => use(await bundleApp()), { scope: 'worker' }],
  server: async ({ script }, use) => {
    const server = await serve(script);
    await use(server);
    await server.close();
  },
  baseURL: ({ server }, use) => use(server.url),
  page: async ({ page }, use) => {
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (line) => /error|warning/.test(line.type()) && faults.push(line.text()));
    await use(page);
    expect(faults).toEqual([]);
  },
});

export { expect };
