import { Locator, Page, Route } from '@playwright/test';
import { expect, expectAccessible, test } from './fixtures';

const example = (page: Page, name: string) => page.getByRole('group', { name, exact: true });
const button = (scope: Page | Locator, name: string) =>
  scope.getByRole('button', { name, exact: true });

/** Holds the gallery's requests until the function that this returns is called. */
async function holdRequests(page: Page) {
  const held: Route[] = [];
  await page.route('**/api/stops', (route) => void held.push(route));
  return async () => {
    await expect.poll(() => held.length).toBeGreaterThan(0);
    for (const route of held.splice(0)) await route.fulfill({ json: {} });
    await expect(page.locator('.keel-spinner')).toHaveCount(0);
  };
}

async function keepBusy(page: Page) {
  await page.getByLabel('Keep busy').check();
  await expect(page.locator('.keel-spinner')).toHaveCount(14);
  // Fading in.
  await page.waitForFunction(() =>
    [...document.querySelectorAll('.keel-spinner')].every((each) => !each.getAnimations().length),
  );
}

/** The contrast, as painted, of a ring with what is beside it. */
async function contrastOfRing(page: Page, ring: Locator) {
  const png = await ring.screenshot({ animations: 'disabled' });
  return page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
      canvas.drawImage(image, 0, 0);
      const luminance = (x: number, y: number) => {
        const [r, g, b] = [...canvas.getImageData(x, y, 1, 1).data]
          .map((channel) => channel / 255)
          .map((c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4));
        return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
      };
      // Down from the top, through the solid part of the ring.
      const column = [0, 1, 2, 3, 4, 5].map((y) => luminance(image.width / 2, y));
      return Math.max(...column) / Math.min(...column);
    },
    [...png],
  );
}

test.use({ viewport: { width: 1200, height: 1200 } });
test.beforeEach(({ page }) => page.goto('/gallery'));

test.describe('a busy submit button', () => {
  const ways: Record<string, (form: Locator) => Promise<void>> = {
    'a double click': (form) => button(form, 'Book now').dblclick(),
    'Enter twice': async (form) => {
      await button(form, 'Book now').press('Enter');
      await form.page().keyboard.press('Enter');
    },
    'Enter and then Space': async (form) => {
      await button(form, 'Book now').press('Enter');
      await form.page().keyboard.press('Space');
    },
  };
  for (const [name, submit] of Object.entries(ways)) {
    test(`submits once for ${name}, and keeps focus`, async ({ page }) => {
      const finish = await holdRequests(page);
      const form = example(page, 'Inline');
      await submit(form);
      await expect(page.getByRole('progressbar', { name: 'Booking' })).toBeVisible();
      await expect(button(form, 'Book now')).toBeFocused();
      await finish();
      await expect(button(form, 'Book now')).toBeFocused();
      await expect(form).toContainText('Bookings: 1');
    });
  }

  test('bound to a boolean submits once, though the second click beats change detection', async ({
    page,
  }) => {
    const finish = await holdRequests(page);
    const { x, y } = (await button(page, 'Reserve').boundingBox())!;
    // With no timer or frame, Angular cannot run the change detection that it schedules.
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(3_600_000);
    await page.mouse.dblclick(x + 10, y + 10);
    await page.clock.resume();
    await finish();
    await expect(example(page, 'Inline')).toContainText('Bookings: 1');
  });

  test('is not dimmed while its spinner outlasts the request', async ({ page }) => {
    const finish = await holdRequests(page);
    const book = button(page, 'Book now');
    await expect(book).toBeVisible();
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(3_600_000);
    await book.press('Enter');
    await page.clock.runFor(200);
    const finished = finish();
    await expect(book).not.toHaveAttribute('aria-busy');
    await expect(book).toHaveAttribute('aria-disabled', 'true');
    await expect(book).toHaveCSS('opacity', '1');
    await page.clock.resume();
    await finished;
  });

  test('stops Enter in a field of its form, until it is done', async ({ page }) => {
    const finish = await holdRequests(page);
    const seats = page.getByLabel('Seats');
    await seats.press('Enter');
    await seats.press('Enter');
    await finish();
    await expect(example(page, 'Inline')).toContainText('Bookings: 1');
    await seats.press('Enter');
    await expect(example(page, 'Inline')).toContainText('Bookings: 2');
  });
});

test.describe('a blocked region', () => {
  test('leaves its field the focus and the caret, and takes no click', async ({ page }) => {
    const finish = await holdRequests(page);
    const field = page.getByLabel('Destination');
    await field.press('Home');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('progressbar')).toBeVisible();
    await field.click({ force: true });
    await page.keyboard.type('To ');
    await finish();
    await expect(field).toHaveValue('To Lisbon');
  });

  test('lets Tab go on to what follows it, and leaves focus there', async ({ page }) => {
    const finish = await holdRequests(page);
    await page.getByLabel('Destination').press('Enter');
    await expect(page.getByRole('progressbar')).toBeVisible();
    await page.keyboard.press('Tab');
    await page.keyboard.press('Tab');
    await page.keyboard.type('4');
    await finish();
    await expect(page.getByLabel('Seats')).toBeFocused();
    await expect(page.getByLabel('Seats')).toHaveValue('4');
  });
});

test('full screen stays above a modal dialog through Escape, and is heard', async ({ page }) => {
  const finish = await holdRequests(page);
  await button(page, 'Open a dialog').click();
  const ticket = page.getByRole('dialog', { name: 'Your ticket' });
  await expect(ticket.getByRole('progressbar')).toBeVisible();
  await expectAccessible(page);
  await finish();

  await button(page, 'Pay').press('Enter');
  const dialog = page.locator('dialog[open]');
  await expect(dialog.locator('[aria-live]')).toHaveText('Loading');
  for (let press = 0; press < 3; press++) await page.keyboard.press('Escape');
  await dialog.getByText('Close').click({ force: true });
  await expect(dialog.locator('.keel-spinner-fullscreen')).toBeVisible();
  await expect(dialog.getByRole('button')).toHaveText(['Pay']);
  await expectAccessible(page);

  await finish();
  await expect(button(ticket, 'Pay')).toBeFocused();
});

test('full screen steps aside for a question in the middle of its wait', async ({ page }) => {
  const finish = await holdRequests(page);
  await button(page, 'Check out').click();
  await expect(page.getByRole('progressbar', { name: 'Reserving your seat' })).toBeVisible();
  await finish();
  await expect(button(page, 'Accept')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(page.getByRole('progressbar', { name: 'Paying' })).toBeVisible();
  await finish();
  await expect(example(page, 'A question on the way')).toContainText('Paid.');
});

test('an empty first load has room for its ring and text', async ({ page }) => {
  const finish = await holdRequests(page);
  const card = example(page, 'Empty first load');
  await button(card, 'Load').click();
  const height = async (selector: string) => (await page.locator(selector).boundingBox())!.height;
  await expect(page.getByRole('progressbar').getByText('Finding trains')).toBeVisible();
  expect(await height('[aria-busy]')).toBeGreaterThan(await height('.keel-spinner-content'));
  await finish();
  await expect(card).toContainText('Porto');
});

test.describe('an upload', () => {
  test('sends a file to the server', async ({ page }) => {
    const file = { name: 'map.png', mimeType: 'image/png', buffer: Buffer.alloc(2_500_000) };
    await page.locator('[type=file]').setInputFiles(file);
    await expect(example(page, 'Upload')).toContainText('The server got 2,500,000 bytes.');
  });

  test('shows its percent, and can be cancelled from the keyboard', async ({ page }) => {
    // So slow that it cannot finish before the test cancels it.
    const session = await page.context().newCDPSession(page);
    await session.send('Network.emulateNetworkConditions', {
      offline: false,
      latency: 0,
      downloadThroughput: -1,
      uploadThroughput: 400_000,
    });
    const card = example(page, 'Upload');
    await button(card, 'Send a sample').press('Enter');
    await expect(page.getByRole('progressbar', { name: 'Sending' })).toHaveAttribute(
      'aria-valuenow',
      /^[1-9]/,
    );
    await expect(page.getByText(/^Sending, [1-9]\d?%$/)).toBeVisible();
    await expectAccessible(page);

    const aborted = page.waitForEvent('requestfailed');
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    expect((await aborted).url()).toContain('/api/upload');
    await expect(card).toContainText('Cancelled.');
    await expect(button(card, 'Send a sample')).toBeFocused();
  });
});

for (const width of [1200, 360]) {
  for (const direction of ['ltr', 'rtl']) {
    test(`nothing moves at ${width}px, ${direction}, and each host is covered`, async ({
      page,
    }) => {
      await page.setViewportSize({ width, height: 1200 });
      await page.getByLabel('Right to left').setChecked(direction === 'rtl');
      await expect(page.locator('.examples')).toHaveAttribute('dir', direction);
      const boxes = (selector: string) =>
        page.locator(selector).evaluateAll((elements) =>
          elements.map((element) => {
            const { x, y, width, height } = element.getBoundingClientRect();
            return [x, y, width, height].map(Math.round).join();
          }),
        );
      const content = 'html, main :not(.keel-spinner, .keel-spinner *)';
      const before = await boxes(content);
      await keepBusy(page);
      expect(await boxes(content)).toEqual(before);
      const hosts = await boxes('[aria-busy]:not(tbody, [keelSpinnerMode=bar])');
      expect(hosts).toHaveLength(12);
      expect(await boxes('.keel-spinner')).toEqual(expect.arrayContaining(hosts));
    });
  }
}

test('the bar runs with the direction of the text', async ({ page }) => {
  await keepBusy(page);
  const track = page.locator('.keel-spinner-track');
  await expect(track).toHaveCSS('scale', 'none');
  await page.getByLabel('Right to left').check();
  await expect(track).toHaveCSS('scale', '-1 1');
});

test('nothing is animated under reduced motion', async ({ page }) => {
  await keepBusy(page);
  const running = () => page.evaluate(() => document.getAnimations().length);
  expect(await running()).toBe(13);
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await expect.poll(running).toBe(0);
  await expect(page.locator('.keel-spinner-ring').first()).toHaveCSS('border-style', 'dotted');
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe reports nothing while idle or busy, ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await expect(page.getByRole('heading', { name: 'Spinners' })).toBeVisible();
    await expectAccessible(page);
    await keepBusy(page);
    await expectAccessible(page);
  });

  for (const forcedColors of ['none', 'active'] as const) {
    test(`each ring has 3:1 contrast, ${colorScheme}, forced colours ${forcedColors}`, async ({
      page,
    }) => {
      await page.emulateMedia({ colorScheme, forcedColors });
      await keepBusy(page);
      const rings = await page.locator('.keel-spinner-ring').all();
      expect(rings).toHaveLength(12);
      for (const ring of rings) expect(await contrastOfRing(page, ring)).toBeGreaterThanOrEqual(3);
    });
  }
}
