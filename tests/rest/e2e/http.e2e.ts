import { Page } from '@playwright/test';
import { click, customer, expect, expectRows, openOrders, test } from './fixtures';

// One after another in one worker, which then bundles the application once.
test.describe.configure({ mode: 'default' });

const SAVED = ['1 Ada saved', '2 Ben saved'];
const expectCause = (page: Page, cause: string | RegExp) =>
  expect(page.locator('#cause')).toHaveText(cause);
const otherOrigin = (url: string) => url.replace('127.0.0.1', 'localhost');

/** As on many servers, a request with a header of its own is not allowed. */
function allowOtherOrigins(request: any, response: any, proceed: () => void) {
  response.set({
    'Access-Control-Allow-Origin': '*',
    'Access-Control-Allow-Methods': '*',
    'Access-Control-Allow-Headers': 'Content-Type',
  });
  return request.method === 'OPTIONS' ? response.end() : proceed();
}

function cacheForAMinute(request: any, response: any, proceed: () => void) {
  if (request.method === 'GET') response.set('Cache-Control', 'max-age=60');
  proceed();
}

for (const client of ['fetch', 'xhr']) {
  test.describe(`under ${client}`, () => {
    const open = (page: Page, query = '') => openOrders(page, `?client=${client}&${query}`);

    test('uses that client', async ({ page }) => {
      const load = page.waitForRequest(/api\/orders/);
      await open(page);
      expect((await load).resourceType()).toBe(client);
    });

    for (const status of [408, 503, 524]) {
      test(`does not repeat a create after a server's time-out of ${status}`, async ({
        page,
        server,
      }) => {
        // Chromium itself repeats a request that gets a 408 on a connection that it has used before.
        server.handlers.use(
          (_, response, proceed) => (response.set('Connection', 'close'), proceed()),
        );
        server.onNextSave((response) => response.sendStatus(status));
        await page.clock.install();
        await open(page);
        await click(page, 'Add');
        await expectRows(page, ...SAVED, '-1 New stalled');

        await page.clock.runFor(60_000);
        await customer(page, 0).fill('Ann');
        await expectRows(page, '1 Ann saved', '2 Ben saved', '-1 New stalled');
        expect(server.saves).toEqual([
          'POST /orders {"customer":"New"}',
          'PATCH /orders/1 {"customer":"Ann"}',
        ]);
      });
    }

    test('repeats a create after a 503 with Retry-After, by the server’s clock', async ({
      page,
      server,
    }) => {
      const dates = {
        Date: 'Fri, 01 Jan 2100 00:00:00 GMT',
        'Retry-After': 'Fri, 01 Jan 2100 00:00:01 GMT',
      };
      server.onNextSave((response) => response.set(dates).sendStatus(503));
      await open(page);
      await click(page, 'Add');
      await expectRows(page, ...SAVED, '3 New saved');
    });

    test('ends a request at its timeout, as one that may have arrived', async ({
      page,
      server,
    }) => {
      await page.clock.install();
      await open(page, 'timeout=3600000');
      server.onNextSave(() => {});
      await click(page, 'Add');
      await expect.poll(() => server.saves.length).toBe(1);
      await expectRows(page, ...SAVED, '-1 New saving');

      const aborted = page.waitForEvent('requestfailed');
      await page.clock.fastForward(3_600_000);
      await aborted;
      await expectRows(page, ...SAVED, '-1 New stalled');
      await page.clock.runFor(60_000);
      await expectRows(page, ...SAVED, '-1 New stalled');
      expect(server.saves.length).toBe(1);
    });

    for (const [answer, signIn, cause] of [
      ['404', (response: any) => response.sendStatus(404), 'HTTP 404'],
      ['a page', (response: any) => response.send('<h1>Sign in</h1>'), 'HTTP 200'],
      ['text', (response: any) => response.send('Sign in'), /redirected to .*\/login/],
      ['JSON', (response: any) => response.json({ signedIn: false }), /redirected to .*\/login/],
    ] as const) {
      test(`refuses a delete that ends at a sign-in, which answers ${answer}`, async ({
        page,
        server,
      }) => {
        server.handlers.use('/login', (_, response) => signIn(response));
        server.onNextSave((response) => response.redirect(302, '/login?next=/api/orders/1'));
        await open(page);
        await click(page, 'Delete');
        await expectCause(page, cause);
        await expectRows(page, ...SAVED);
      });
    }

    for (const [when, query, answer] of [
      [
        'the row is gone, behind a base URL',
        'url=/orders&base=/api',
        (response: any) => response.sendStatus(404),
      ],
      [
        'the row is gone at its new URL',
        '',
        (response: any) => response.redirect(308, '/api/v2/1/'),
      ],
      [
        'the server redirects to the list',
        '',
        (response: any) => response.redirect(303, '/api/orders'),
      ],
      ['Express sends "Deleted" as HTML', '', (response: any) => response.send('Deleted')],
      ['the answer is a plain "OK"', '', (response: any) => response.sendStatus(200)],
    ] as const) {
      test(`counts a delete as done if ${when}`, async ({ page, server }) => {
        server.onNextSave(answer);
        await open(page, query);
        await click(page, 'Delete');
        await expectRows(page, '2 Ben saved');
        await expect(page.getByRole('status')).toHaveText('0 unsaved');
        await expectCause(page, '');
      });
    }

    for (const type of ['text/html', 'text/plain']) {
      test(`refuses an edit that is answered with a page, as ${type}`, async ({ page, server }) => {
        server.onNextSave((response) =>
          response.type(type).send('\n <!doctype html><h1>Home</h1>'),
        );
        await open(page);
        await customer(page, 1).fill('Bo');
        await expectCause(page, 'HTTP 200');
        await expectRows(page, ...SAVED);
      });
    }

    for (const [list, query, target] of [
      ['with a slash', 'clientIds=1', () => '/api/orders/'],
      ['with a slash, also without clientIds', '', () => '/api/orders/'],
      ['in pages', 'clientIds=1', () => '/v2/orders'],
      ['on another host', 'clientIds=1', (url: string) => `${otherOrigin(url)}/api/orders`],
    ] as const) {
      test(`refuses a create that a 301 turns into a GET of the list ${list}`, async ({
        page,
        server,
      }) => {
        server.handlers.use(allowOtherOrigins);
        server.handlers.get('/v2/orders', (_, response) =>
          response.json({ count: 0, results: [] }),
        );
        server.onNextSave((response) => response.redirect(301, target(server.url)));
        await open(page, query);
        await click(page, 'Add');
        await expectCause(page, /POST \/api\/orders was redirected to http/);
        await expectRows(page, ...SAVED);
      });
    }

    for (const target of ['/api/orders/-1', '/api/orders/']) {
      test(`counts a create as saved if a 303 leads to it at ${target}`, async ({
        page,
        server,
      }) => {
        server.onNextSave((response) => {
          server.orders().push({ id: -1, customer: 'New' });
          response.redirect(303, target);
        });
        await open(page, 'clientIds=1');
        await click(page, 'Add');
        await expectRows(page, ...SAVED, '-1 New saved');
      });
    }

    test('reloads past max-age', async ({ page, server }) => {
      server.handlers.use('/api', cacheForAMinute);
      await open(page);
      await customer(page, 0).fill('Ann');
      await expectRows(page, '1 Ann saved', '2 Ben saved');
      server.orders()[1].customer = 'Bo';
      await click(page, 'Reload');
      await expectRows(page, '1 Ann saved', '2 Bo saved');
    });

    test('reloads from another origin with no preflight', async ({ page, server }) => {
      server.handlers.use(allowOtherOrigins);
      // XHR cannot get past another origin's max-age, as the manual says.
      if (client === 'fetch') server.handlers.use('/api', cacheForAMinute);
      await open(page, `base=${otherOrigin(server.url)}`);
      server.orders()[1].customer = 'Bo';
      await click(page, 'Reload');
      await expectRows(page, '1 Ada saved', '2 Bo saved');
    });
  });
}
