import { expect, openHydrated, test } from './fixtures';
import { rowsIn, takeLog, watchRemovedRows } from './notes';

const BOTH_QUERIES = ['GET /api/notes', 'GET /api/notes'];

test.beforeEach(({ request }) => takeLog(request));

test('waits for two queries of one list, and hydration repeats neither', async ({
  page,
  request,
}) => {
  const removedRows = await watchRemovedRows(page);
  const response = page.waitForResponse(/\/queries/);
  await openHydrated(page, '/queries');

  expect(rowsIn(await (await response).text())).toEqual(['Milk', 'Bread']);
  await expect(page.getByRole('list')).toHaveText(['Milk', 'Bread']);
  // These come from headers, which Angular's transfer cache leaves out unless it is asked.
  await expect(page.getByRole('paragraph')).toHaveText(['2 notes, more', '2 notes, no more']);
  expect(await removedRows()).toEqual([]);
  // Both are the server's.
  expect(await takeLog(request)).toEqual(BOTH_QUERIES);

  const reloads = [/page=1/, /page=2/].map((url) => page.waitForResponse(url));
  await page.getByRole('button').click();
  await Promise.all(reloads);
  expect(await takeLog(request)).toEqual(BOTH_QUERIES);
});
