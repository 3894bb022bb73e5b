import { APIRequestContext } from '@playwright/test';
import { expect, openHydrated, test } from './fixtures';
import { rowsIn, takeLog, watchRemovedRows } from './notes';

const render = async (api: APIRequestContext, path: string) => (await api.get(path)).text();

test.beforeEach(({ request }) => takeLog(request));

for (const [how, query, loads] of [
  ['rest', '', ['GET /api/notes']],
  ['a promise', 'promise=true', []],
  ['a promise, with transferState', 'promise=true&transfer=true', []],
] as const) {
  test(`waits for a load by ${how}, and its rows survive hydration`, async ({ page, request }) => {
    const removedRows = await watchRemovedRows(page);
    const response = page.waitForResponse(/\/sync/);
    await openHydrated(page, `/sync?${query}`);
    expect(rowsIn(await (await response).text())).toEqual(['Milk', 'Bread']);

    await page.getByRole('button').click();
    await expect(page.getByRole('listitem')).toHaveText(['Clicked', 'Bread']);
    await expect(page.locator('#unsaved')).toHaveText('0');
    expect(await removedRows()).toEqual([]);
    // The browser does not repeat the server's request.
    expect(await takeLog(request)).toEqual([...loads, 'PATCH /api/notes/a']);
  });
}

test('renders what was written on the server, and sends none of it', async ({ request }) => {
  const html = await render(request, '/sync?write=true');

  expect(rowsIn(html)).toEqual(['Cream', 'Eggs']);
  expect(html).toContain('<p id="unsaved">3</p>');
  expect(await takeLog(request)).toEqual(['GET /api/notes']);
});

test('takes only its first load from the transfer cache', async ({ page, request }) => {
  await openHydrated(page, '/sync?reload=true');

  // The server's load, and the browser's second.
  expect(await takeLog(request)).toEqual(['GET /api/notes', 'GET /api/notes']);
});

test('renders a failed load, and does not try it again', async ({ request }) => {
  expect(await render(request, '/sync?status=503')).toContain('Not loaded');
  expect(await takeLog(request)).toEqual(['GET /api/notes']);
});
