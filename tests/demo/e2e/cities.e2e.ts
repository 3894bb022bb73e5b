import { expect, hold, test } from './planner-page';

test('all cities scroll in a few rows, under edits that can be paused', async ({ page }) => {
  await page.clock.install();
  await page.goto('/cities');
  const totals = page.getByTestId('totals');
  await expect(totals).toContainText('135,233 cities');
  await expect(page.getByText('The visitors are simulated')).toBeVisible();
  const rows = page.locator('app-city-row');
  await expect(rows.first()).toContainText('Shanghai');

  await page.getByRole('rowgroup').evaluate((list) => list.scrollTo(0, list.scrollHeight));
  await expect(rows.last()).toHaveAttribute('aria-rowindex', '135234');
  expect(await rows.count()).toBeLessThan(40);

  const visitors = async () => (await rows.locator('> :last-child').allTextContents()).join();
  const before = await visitors();
  await expect.poll(visitors).not.toBe(before);

  await page.getByLabel('Simulated edits').selectOption('Paused');
  await page.clock.runFor(100);
  const paused = [await totals.textContent(), await visitors()];
  await page.clock.runFor(1000);
  expect([await totals.textContent(), await visitors()]).toEqual(paused);
});

test('cities that did not load can be tried again', async ({ page }) => {
  const loads = await hold(page, 'GET', '/api/cities');
  await page.goto('/cities');
  await loads.fail();
  await expect(page.getByRole('alert')).toContainText('The cities did not load.');

  await page.getByRole('button', { name: 'Try again' }).click();
  await loads.pass();
  await expect(page.getByTestId('totals')).toContainText('135,233 cities');
});
