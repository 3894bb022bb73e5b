import { expect, test } from './planner-page';

test('an unknown address leads to the planner', async ({ page }) => {
  await page.goto('/nowhere');
  await expect(page).toHaveTitle('Trip planner');
  await expect(page.getByRole('link', { name: 'Trip planner' })).toHaveAttribute(
    'aria-current',
    'page',
  );
});

test('every page fits a phone and credits GeoNames', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.goto('/');
  await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
  for (const link of await page
    .getByRole('navigation', { name: 'Pages' })
    .getByRole('link')
    .all()) {
    await link.click();
    await expect(link).toHaveAttribute('aria-current', 'page');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    await expect(page.getByRole('link', { name: 'GeoNames' })).toBeVisible();
  }
});

test('a bar shows while the code of a page loads', async ({ page, planner }) => {
  await planner.saved();
  await expect(page.getByRole('progressbar')).toHaveCount(0);
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route('**/*.js', (route) => released.then(() => route.continue()));
  const bar = page.getByRole('banner').getByRole('progressbar');

  await page.getByRole('link', { name: 'Spinners' }).click();
  await expect(bar).toBeVisible();
  release();
  await expect(page).toHaveTitle('Spinners');
  await expect(bar).toBeHidden();
});
