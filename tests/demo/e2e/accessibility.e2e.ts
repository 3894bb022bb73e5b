import { expectAccessible } from './fixtures';
import { expect, hold, holdSaves, LONG_NOTE, test } from './planner-page';

for (const colorScheme of ['light', 'dark'] as const) {
  test.describe(`in ${colorScheme} mode, axe reports nothing`, () => {
    test.use({ colorScheme });

    test('on the planner: empty, idle, busy and failed', async ({ page, planner }) => {
      await expect(page.getByRole('progressbar')).toHaveCount(0);
      await expectAccessible(page);

      await planner.add('Lisbon', 'Porto');
      await planner.saved();
      await planner.search.fill('Mad');
      await expect(planner.matches.first()).toBeVisible();
      await expect(page.getByRole('progressbar')).toHaveCount(0);
      await expectAccessible(page);

      const saves = await holdSaves(page);
      const searches = await hold(page, 'GET', '/api/search');
      const maps = await hold(page, 'GET', '/api/map');
      await planner.remove('Porto');
      await planner.note('Lisbon').fill('Tram 28');
      await planner.search.fill('Madrid');
      await expect(page.getByRole('progressbar')).toHaveCount(2);
      await expect(planner.status('Lisbon')).toHaveText('Saving…');
      await expectAccessible(page);

      await Promise.all([searches.fail(), maps.fail()]);
      await expect(planner.button('Reload the map')).toBeVisible();
      await maps.stop();
      await saves.refuse();
      // With so long a wait, the stop is still stalled when axe looks.
      await (await saves.next()).fulfill({ status: 503, headers: { 'Retry-After': '3600' } });
      await expect(planner.button('Send again: Lisbon')).toBeVisible();
      await expect(page.getByRole('alert')).toHaveCount(3);
      await expect(page.getByRole('progressbar')).toHaveCount(0);
      await expectAccessible(page);
    });

    test('on the planner: a refused note, and an expired session', async ({ page, planner }) => {
      await planner.add('Lisbon');
      await planner.note('Lisbon').fill(LONG_NOTE);
      await expect(planner.button('Retry')).toBeVisible();
      await expect(page.getByRole('progressbar')).toHaveCount(0);
      await expectAccessible(page);

      await page.getByLabel('Session expired').check();
      await planner.button('Retry').click();
      await expect(planner.button('Sign in')).toBeVisible();
      await expectAccessible(page);
    });

    test('on the cities page: busy and idle', async ({ page }) => {
      const loads = await hold(page, 'GET', '/api/cities');
      await page.goto('/cities');
      await page.getByLabel('Simulated edits').selectOption('Paused');
      await expect(page.getByRole('progressbar', { name: 'Loading the cities' })).toBeVisible();
      await expectAccessible(page);

      await loads.pass();
      await expect(page.getByRole('cell', { name: 'Shanghai' })).toBeVisible();
      await expect(page.getByRole('progressbar')).toHaveCount(0);
      await expectAccessible(page);
    });
  });
}

test('a trip with a long name fits a phone', async ({ page, planner }) => {
  await page.setViewportSize({ width: 320, height: 640 });
  await planner.add('Llanfairpwllgwyngyll');
  await expect(planner.button('Remove Llanfairpwllgwyngyll')).toBeVisible();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
});
