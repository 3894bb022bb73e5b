import { Page } from '@playwright/test';
import { expect, hold, test } from './planner-page';

const digitsOf = (text: string) => Number(text.replace(/\D/g, ''));
const byNumber = (a: string, b: string) => digitsOf(a) - digitsOf(b);
const nameOf = (cell: string) => cell.replace(/ Brazil$/, '');
const byName = (a: string, b: string) => nameOf(a).localeCompare(nameOf(b), 'en');

/** So many cities take long on a busy machine, so this waits for as long as the test may. */
const loaded = (page: Page) => page.getByTestId('totals').getByText('135,233').waitFor();

test('all cities scroll in a few rows, under edits that can be paused', async ({ page }) => {
  await page.clock.install();
  await page.goto('/cities');
  const totals = page.getByTestId('totals');
  await loaded(page);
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
  await loaded(page);
});

test.describe('with the cities loaded', () => {
  test.beforeEach(async ({ page }) => {
    await page.goto('/cities');
    await loaded(page);
  });

  test('a search ignores case and accents, and each column sorts both ways', async ({ page }) => {
    await page.getByLabel('Simulated edits').selectOption('Paused');
    const rows = page.locator('app-city-row');
    await page.getByRole('rowgroup').evaluate((list) => list.scrollTo(0, 100_000));
    await page.getByRole('searchbox').fill(' SAO PAULO');
    await expect(rows.first()).toContainText('São Paulo Brazil');
    await expect(page.getByTestId('totals')).toContainText(`${await rows.count()} of 135,233`);

    const textsOf = (column: number) => rows.locator(`> :nth-child(${column})`).allInnerTexts();
    for (const [title, column, direction, sorted] of [
      ['Population', 2, 'ascending', byNumber],
      ['Population', 2, 'descending', (a: string, b: string) => byNumber(b, a)],
      ['City', 1, 'ascending', byName],
      ['City', 1, 'descending', (a: string, b: string) => byName(b, a)],
    ] as const) {
      await page.getByRole('button', { name: title }).click();
      await expect(page.locator('[aria-sort]')).toHaveText(title);
      await expect(page.locator('[aria-sort]')).toHaveAttribute('aria-sort', direction);
      const texts = await textsOf(column);
      expect(texts.length).toBeGreaterThan(2);
      expect(texts).toEqual([...texts].sort(sorted));
    }

    await page.getByRole('searchbox').fill('<b>nowhere');
    await expect(page.getByText('No city has “<b>nowhere” in its name.')).toBeVisible();
    await expect(rows).toHaveCount(0);
  });

  test('the table and the ranking stay in order of visitors as they come', async ({ page }) => {
    await page.getByRole('button', { name: 'Visitors' }).click();
    await expect(page.locator('[aria-sort]')).toHaveText('Visitors');
    const ranking = page.getByRole('list', { name: 'Most visited countries' });
    await expect(ranking.getByRole('listitem')).toHaveCount(10);
    await expect(ranking).toContainText('United States');

    for (const cells of [page.locator('app-city-row > :last-child'), ranking.locator('strong')]) {
      const before = await cells.allInnerTexts();
      await expect.poll(() => cells.allInnerTexts()).not.toEqual(before);
      const visitors = await cells.allInnerTexts();
      expect(visitors).toEqual([...visitors].sort((a, b) => byNumber(b, a)));
    }
  });
});
