import fc from 'fast-check';
import { expect, holdSaves, test } from './planner-page';

test.beforeEach(async ({ planner }) => {
  await planner.add('Lisbon', 'Porto');
  await planner.saved();
});

test('a refused edit goes back with a message, and later edits stay', async ({ page, planner }) => {
  const saves = await holdSaves(page);
  await planner.button('One more night in Lisbon').click();
  await planner.note('Lisbon').fill('Tram 28');
  await planner.button('Move Porto earlier').click();
  await planner.expectStops('Porto 2', 'Lisbon 3 Tram 28');

  await saves.refuse();
  await expect(page.getByRole('alert')).toContainText(
    'Could not change Lisbon. The server refuses edits.',
  );
  await planner.expectStops('Porto 2', 'Lisbon 2 Tram 28');

  await saves.pass();
  await saves.pass();
  await planner.expectSaved('Porto 2', 'Lisbon 2 Tram 28');
});

test('stops are saved or refused one by one', async ({ page, planner }) => {
  const saves = await holdSaves(page);
  await planner.button('One more night in Lisbon').click();
  await planner.button('Remove Porto').click();
  await planner.expectStops('Lisbon 3');

  await saves.pass();
  await saves.refuse();
  await expect(page.getByRole('alert')).toContainText('Could not remove Porto.');
  await planner.expectSaved('Lisbon 3', 'Porto 2');
});

test('edits to a stop whose adding was refused go with it', async ({ page, planner }) => {
  const saves = await holdSaves(page);
  await planner.add('Madrid');
  await planner.note('Madrid').fill('Prado');
  await saves.refuse();
  await planner.expectSaved('Lisbon 2', 'Porto 2');
  await expect(page.getByRole('alert')).toContainText('Could not add Madrid.');
  await expect(planner.undo).toHaveText('Undo add Porto');
});

test('a refused undo goes back, and leaves the history', async ({ page, planner }) => {
  await page.getByLabel('Refuse edits').check();
  await planner.undo.click();
  await expect(page.getByRole('alert')).toContainText('Could not remove Porto.');
  await planner.expectSaved('Lisbon 2', 'Porto 2');

  await planner.button('Dismiss').click();
  await page.getByLabel('Refuse edits').uncheck();
  await expect(planner.undo).toHaveText('Undo add Lisbon');
  await planner.button('Remove Porto').click();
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
      () => settle(false),
      () => settle(true),
    ];
    const step = fc.tuple(fc.constantFrom(...actions), fc.nat(99));
    for (const [action, n] of fc.sample(step, { seed, numRuns: 60, unbiased: true })) {
      await action(n);
      await page.evaluate(() => new Promise(requestAnimationFrame));
    }
    while (await page.getByText('not saved yet').isVisible()) await settle(seed % 2 === 0);

    const shown = await planner.stops();
    await page.reload();
    await expect(planner.search).toBeVisible();
    await planner.expectStops(...shown);
  });
}
