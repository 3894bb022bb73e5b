import { expect, openHydrated, test } from './fixtures';

test('the server waits for the request, not for the spinner, and sends none', async ({
  request,
}) => {
  const html = await (await request.get('/spinner')).text();
  expect(html).toMatch(/<p id="request"[^>]*>\s*Hello/);
  expect(html).not.toMatch(/keel-spinner|keel-room|aria-busy|aria-hidden|aria-live/);
});

test('a host that is busy while it hydrates gets one spinner, and loses it', async ({ page }) => {
  await openHydrated(page, '/spinner');
  const row = page.getByText('Row 2');
  await expect(row).toHaveAttribute('aria-busy', 'true');
  const spinnerOfRow = page.locator('ul + .keel-spinner');
  await expect(spinnerOfRow).toHaveCount(1);
  expect(await spinnerOfRow.boundingBox()).toEqual(await row.boundingBox());
  await expect(page.getByText('After the list')).toHaveCount(1);

  await page.getByRole('button', { name: 'Finish' }).click();
  await expect(spinnerOfRow).toHaveCount(0);
  await expect(page.locator('li[aria-busy], li[aria-hidden]')).toHaveCount(0);
});

test('an empty host gets room, text and progress under the policy', async ({ page }) => {
  await openHydrated(page, '/spinner');
  const spinner = page.getByRole('progressbar', { name: 'Half way' });
  await expect(spinner).toHaveAttribute('aria-valuenow', '50');
  await expect(spinner.locator('.keel-spinner-ring')).toHaveCSS('background-image', /50%/);
  await expect(page.locator('#empty')).toHaveCSS('height', '68px');
  await page.getByRole('button', { name: 'Finish' }).click();
  await expect(page.locator('#empty')).toHaveCSS('height', '0px');
});

test('it animates and is announced under the policy', async ({ page }) => {
  await openHydrated(page, '/spinner');
  await page.getByRole('button', { name: 'Reload' }).click();
  await page.getByRole('button', { name: 'Block' }).click();

  const ring = page.locator('.keel-spinner-fullscreen .keel-spinner-ring');
  const angle = () => ring.evaluate((element) => getComputedStyle(element).rotate);
  await expect.poll(angle).not.toBe(await angle());
  await expect(page.locator('[aria-live]')).toHaveText('Loading');
  await expect(page.locator('[aria-live]')).toHaveCSS('width', '1px');
});

test('the policy is in force', async ({ context }) => {
  const page = await context.newPage();
  await page.goto('/spinner');
  const sheet = await page.evaluate(() => {
    const style = Object.assign(document.createElement('style'), { textContent: 'p { top: 0 }' });
    return document.head.appendChild(style).sheet;
  });
  expect(sheet).toBeNull();
  await expect(page.evaluate(() => (document.body.innerHTML = '<p>'))).rejects.toThrow(
    /TrustedHTML/,
  );
});
