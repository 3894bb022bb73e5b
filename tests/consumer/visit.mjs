import { chromium, expect as baseExpect } from '@playwright/test';
import { findBrowser } from '../../scripts/find-browser.cjs';

const expect = baseExpect.configure({ timeout: 30_000 });

/** Uses the page in Chromium: a request raises the spinner, and a rollback takes its row away. */
export async function visit(address, { ssr, zone }) {
  const browser = await chromium.launch({ executablePath: findBrowser() });
  try {
    const page = await browser.newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    const rows = page.getByRole('listitem');
    const spinner = page.locator('.keel-spinner');
    const click = (name) => page.getByRole('button', { name }).click();

    const html = await (await page.goto(address)).text();
    expect(html.includes('<li>Oslo</li>'), 'rendered by the server').toBe(!!ssr);
    expect(await page.evaluate(() => 'Zone' in globalThis), 'runs zone.js').toBe(!!zone);

    const held = new Promise((hold) => page.route('**/city.json', hold, { times: 1 }));
    await click('Load');
    await expect(spinner).toBeVisible();
    await expect(page.locator('main')).toHaveAttribute('aria-busy', 'true');
    await (await held).continue();
    await expect(spinner).toHaveCount(0);
    await expect(rows).toHaveText(['Oslo', 'Lima']);
    await expect(page.getByRole('heading')).toHaveText(`Made in the ${ssr ? 'server' : 'browser'}`);

    await click('Undo');
    await expect(rows).toHaveText(['Oslo']);

    await click('Load');
    await expect(rows).toHaveText(['Oslo', 'Lima']);
    await page.reload();
    await expect(rows).toHaveText(['Oslo', 'Lima']);
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
}
