import fc from 'fast-check';
import { expect, holdSaves, LONG_NOTE, test } from './planner-page';

test.beforeEach(async ({ planner }) => {
  await planner.add('Lisbon', 'Porto');
  await planner.saved();
});

test('a refused note stays with its message, until typing mends it', async ({ page, planner }) => {
  const note = planner.note('Lisbon');
  const message = 'A note is text of 80 characters at most.';
  await note.fill(LONG_NOTE);
  await expect(note).toHaveAccessibleDescription(message);
  await expect(note).toHaveAttribute('aria-invalid', 'true');
  await expect(planner.note('Porto')).toHaveAttribute('aria-invalid', 'false');
  await expect(planner.banner).toHaveText(`1 stop is not saved. ${message}`);
  await planner.expectStops(`Lisbon 2 ${LONG_NOTE}`, 'Porto 2');
  await planner.expectOnServer('Lisbon 2', 'Porto 2');

  const saves = await holdSaves(page);
  await page.keyboard.press('Backspace');
  await expect(planner.status('Lisbon')).toHaveText('Saving…');
  await expect(note).toHaveAccessibleDescription(message);
  await expect(planner.banner).toBeVisible();

  await saves.pass();
  await planner.expectSaved(`Lisbon 2 ${LONG_NOTE.slice(0, -1)}`, 'Porto 2');
  await expect(note).toHaveAccessibleDescription('');
  await expect(page.getByRole('alert')).toBeHidden();
});

test.describe('an edit and a new stop that were refused', () => {
  const stops = ['Lisbon 3', 'Porto 2', 'Madrid 2 Prado'];

  test.beforeEach(async ({ page, planner }) => {
    await page.getByLabel('Refuse edits').check();
    await planner.button('One more night in Lisbon').click();
    await planner.add('Madrid');
    await planner.note('Madrid').fill('Prado');
    await expect(page.getByRole('button', { name: 'Send again' })).toHaveCount(2);
    await expect(planner.banner).toHaveText('2 stops are not saved. The server refuses edits.');
    await planner.expectStops(...stops);
    await page.getByLabel('Refuse edits').uncheck();
  });

  test('are saved by Retry', async ({ page, planner }) => {
    await planner.button('Retry').press('Enter');
    await planner.expectSaved(...stops);
    await expect(planner.banner).toBeHidden();
    await expect(page.getByRole('region', { name: 'Plan' })).toBeFocused();
  });

  test('leave the page and the history with Discard', async ({ page, planner }) => {
    await planner.button('Discard').press('Enter');
    await planner.expectSaved('Lisbon 2', 'Porto 2');
    await expect(planner.undo).toHaveText('Undo add Porto');
    await expect(page.getByRole('alert')).toBeHidden();
    await expect(page.getByRole('region', { name: 'Plan' })).toBeFocused();
  });
});

test.describe('an edit, a new stop and a removal under an expired session', () => {
  const stops = ['Lisbon 2 Tram 28', 'Madrid 2'];

  test.beforeEach(async ({ page, planner }) => {
    await page.getByLabel('Session expired').check();
    await planner.note('Lisbon').fill('Tram 28');
    await planner.add('Madrid');
    await planner.remove('Porto');
    await expect(planner.banner).toHaveText('3 stops are not saved. Your session has expired.');
    await planner.expectStops(...stops);
    await planner.expectOnServer('Lisbon 2', 'Porto 2');
  });

  test('are saved by Sign in', async ({ page, planner }) => {
    await planner.button('Reload').click();
    await expect(page.getByText('Your trip did not reload')).toBeVisible();
    await planner.button('Sign in').click();
    await planner.expectSaved(...stops);
    await expect(page.getByLabel('Session expired')).not.toBeChecked();
    await expect(page.getByRole('alert')).toHaveCount(0);
  });

  test('are saved when the control is cleared', async ({ page, planner }) => {
    await page.getByLabel('Session expired').uncheck();
    await planner.expectSaved(...stops);
  });

  test('go back with Discard', async ({ planner }) => {
    await planner.button('Discard').click();
    await planner.expectSaved('Lisbon 2', 'Porto 2');
  });
});

test('stops are saved or refused one by one', async ({ page, planner }) => {
  const saves = await holdSaves(page);
  await planner.button('One more night in Lisbon').click();
  await planner.remove('Porto');
  await planner.expectStops('Lisbon 3');

  await saves.pass();
  await saves.refuse();
  await expect(page.getByRole('alert')).toContainText('Could not remove Porto.');
  await planner.expectSaved('Lisbon 3', 'Porto 2');
});

test('a refused undo goes back, and leaves the history', async ({ page, planner }) => {
  await page.getByLabel('Refuse edits').check();
  await planner.undo.click();
  await planner.endRemoveDelay();
  await expect(page.getByRole('alert')).toContainText('Could not remove Porto.');
  await planner.expectSaved('Lisbon 2', 'Porto 2');

  await planner.button('Dismiss').click();
  await page.getByLabel('Refuse edits').uncheck();
  await expect(planner.undo).toHaveText('Undo add Lisbon');
  await planner.remove('Porto');
  await planner.expectSaved('Lisbon 2');
  await expect(page.getByRole('alert')).toBeHidden();
});

for (const seed of [1, 2, 3]) {
  test(`the server agrees with the page after random edits and refusals (seed ${seed})`, async ({
    page,
    planner,
  }) => {
    await planner.add('Madrid', 'Barcelona', 'Marseille');
    await planner.saved();
    const saves = await holdSaves(page);
    const press = (label: string, n: number) =>
      page
        .locator(`button[aria-label^="${label}"]`)
        .evaluateAll((buttons: HTMLElement[], n) => buttons[n % buttons.length]?.click(), n);
    const settle = async (refuses: boolean) => {
      const request = saves.waiting[0]?.request();
      if (!request) return;
      await (refuses ? saves.refuse() : saves.pass());
      await request.response();
    };
    const pressInBanner = (name: string) =>
      planner.button(name).evaluateAll(([button]: HTMLElement[]) => button?.click());
    const actions = [
      (n) => press('One more night', n),
      (n) => press('Move', n),
      (n) => press('Remove', n),
      (n) =>
        page.getByLabel('Note for').evaluateAll((notes: HTMLTextAreaElement[], n) => {
          const note = notes[n % notes.length];
          if (!note) return;
          note.value += n;
          note.dispatchEvent(new Event('input'));
        }, n),
      () => page.keyboard.press('Control+z'),
      () => page.keyboard.press('Shift+Control+Z'),
      () => planner.endRemoveDelay(),
      () => pressInBanner('Retry'),
      () => pressInBanner('Discard'),
      () => settle(false),
      () => settle(true),
    ];
    const step = fc.tuple(fc.constantFrom(...actions), fc.nat(99));
    for (const [action, n] of fc.sample(step, { seed, numRuns: 80, unbiased: true })) {
      await action(n);
      await page.evaluate(() => new Promise(requestAnimationFrame));
    }
    const refuses = seed % 2 === 0;
    while (await page.getByText('not saved yet').isVisible()) {
      await planner.endRemoveDelay();
      await settle(refuses);
      await pressInBanner(refuses ? 'Discard' : 'Retry');
    }

    const shown = await planner.stops();
    await page.reload();
    await expect(planner.search).toBeVisible();
    await planner.expectStops(...shown);
  });
}
