import { expect, hold, test } from './planner-page';

test('a search shows a spinner, then real cities; one is added and undone', async ({
  page,
  planner,
}) => {
  const searches = await hold(page, 'GET', '/api/search');
  const spinner = page.getByRole('progressbar', { name: 'Searching' });
  await planner.search.fill('sao pau');
  await expect(spinner).toBeVisible();

  await searches.pass();
  await expect(spinner).toBeHidden();
  await expect(planner.matches.first()).toContainText(/São Paulo\s+Brazil/);

  await planner.matches.first().click();
  await planner.expectSaved('São Paulo 2');
  await planner.undo.click();
  await expect(page.getByText('Where to first?')).toBeVisible();
  await planner.expectSaved();
});

test('typing on cancels the request before', async ({ page, planner }) => {
  const searches = await hold(page, 'GET', '/api/search');
  await planner.search.fill('l');
  const first = (await searches.next()).request();
  await planner.search.fill('kyoto');
  await searches.pass();

  await expect(planner.matches.first()).toContainText('Kyoto');
  await expect.poll(() => first.failure()?.errorText).toBe('net::ERR_ABORTED');
});

test('Enter never adds a match of the query before', async ({ page, planner }) => {
  await planner.search.fill('Lisbon');
  await expect(planner.matches.first()).toBeVisible();
  const searches = await hold(page, 'GET', '/api/search');
  await planner.search.fill('Kyoto');
  await planner.search.press('Enter');
  await searches.pass();
  await expect(planner.matches.first()).toContainText('Kyoto');
  await planner.search.press('Enter');
  await planner.expectStops('Kyoto 2');
});

test('a search without a match says so, as text', async ({ page, planner }) => {
  await planner.search.fill('<img src=x>');
  await expect(page.getByText('No city matches “<img src=x>”.')).toBeVisible();
});

test('a failed search can be tried again', async ({ page, planner }) => {
  await page.getByLabel('Failing requests').selectOption('All');
  await planner.search.fill('Lisbon');
  await expect(page.getByRole('alert')).toContainText('The search failed.');

  await page.getByLabel('Failing requests').selectOption('None');
  await planner.button('Try again').click();
  await expect(planner.matches.first()).toContainText('Portugal');
});
