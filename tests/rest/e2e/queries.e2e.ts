import { Page } from '@playwright/test';
import { click, expect, expectRows, test } from './fixtures';

// One after another in one worker, which then bundles the application once.
test.describe.configure({ mode: 'default' });

const expectStatus = (page: Page, status: string) =>
  expect(page.getByRole('status')).toHaveText(status);

for (const client of ['fetch', 'xhr']) {
  test.describe(`under ${client}`, () => {
    const open = (page: Page, path: string) => page.goto(`${path}?client=${client}`);

    test('pages by X-Total-Count and Link', async ({ page, server }) => {
      const loads: string[] = [];
      server.handlers.use('/api', ({ url }, _, proceed) => (loads.push(url), proceed()));
      for (const customer of ['Cleo', 'Dan', 'Eve']) {
        server.orders().push({ id: server.orders().length + 1, customer });
      }
      await open(page, '/table');
      await expectRows(page, 'Ada', 'Ben');
      await expectStatus(page, '5 orders');

      await click(page, 'Next page');
      await expectRows(page, 'Cleo', 'Dan');

      // This page's Link names the first and the previous page before the next.
      await click(page, 'Load more');
      await expectRows(page, 'Cleo', 'Dan', 'Eve');
      await expectStatus(page, '5 orders');
      await expect(page.getByText('Load more')).toBeDisabled();
      expect(loads).toEqual([1, 2, 3].map((number) => `/orders?_page=${number}&_limit=2`));
    });

    test('has notFound for an id that the server answers with 404', async ({ page }) => {
      await open(page, '/table/9');
      await expectStatus(page, 'loaded, notFound');
      await expectRows(page);
    });

    test('drops a row that somebody else has deleted, and sends nothing', async ({
      page,
      server,
    }) => {
      await open(page, '/table');
      await expectRows(page, 'Ada', 'Ben');
      server.orders().pop();
      await click(page, 'Ben');
      await expectStatus(page, 'loaded, notFound');
      await expectRows(page);
      expect(server.saves).toEqual([]);
    });

    test('has loadError for a 404 after a redirect to a sign-in, and keeps the row', async ({
      page,
      server,
    }) => {
      let isSignedIn = true;
      server.handlers.use('/login', (_, response) => response.sendStatus(404));
      server.handlers.use('/api', ({ originalUrl }, response, proceed) =>
        isSignedIn ? proceed() : response.redirect(302, `/login?next=${originalUrl}`),
      );
      await open(page, '/table');
      await expectRows(page, 'Ada', 'Ben');

      isSignedIn = false;
      await click(page, 'Ben');
      await expectStatus(page, 'loadError 404');
      await expectRows(page, 'Ben');

      isSignedIn = true;
      await click(page, 'Reload');
      await expectStatus(page, 'loaded');
      await expectRows(page, 'Ben');
    });
  });
}
