import { expect, PlannerPage, test } from './planner-page';

const recent = ({ page }: PlannerPage) =>
  page.getByRole('group', { name: 'Recent searches' }).getByRole('button');

async function expectDarkMilesAndSearches(planner: PlannerPage) {
  await expect(planner.page.locator('html')).toHaveCSS('color-scheme', 'dark');
  await expect(planner.page.getByLabel('Distances')).toHaveValue('mi');
  await expect(recent(planner)).toHaveText(['Porto', 'Lisbon']);
}

async function chooseDarkMilesAndSearch(planner: PlannerPage) {
  await planner.page.getByLabel('Theme').selectOption('Dark');
  await planner.page.getByLabel('Distances').selectOption('mi');
  await planner.add('Lisbon', 'Porto');
  await planner.saved();
}

test('preferences and recent searches survive a reload', async ({ page, planner }) => {
  await chooseDarkMilesAndSearch(planner);
  await page.reload();
  await expectDarkMilesAndSearches(planner);
  await expect(page.getByTestId('summary')).toContainText('170 mi');

  await recent(planner).last().click();
  await expect(planner.matches.first()).toContainText('Lisbon');
});

test('they follow between two tabs, both ways', async ({ context, page, planner }) => {
  const other = new PlannerPage(await context.newPage());
  await other.open();
  await chooseDarkMilesAndSearch(planner);
  await expectDarkMilesAndSearches(other);

  await other.page.getByLabel('Theme').selectOption('Light');
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'light');
});

test('undo leaves them alone', async ({ page, planner }) => {
  await planner.add('Lisbon');
  await page.getByLabel('Theme').selectOption('Dark');
  await planner.undo.click();
  await planner.expectStops();
  await expect(page.getByLabel('Theme')).toHaveValue('dark');
  await expect(recent(planner)).toHaveText(['Lisbon']);
});
