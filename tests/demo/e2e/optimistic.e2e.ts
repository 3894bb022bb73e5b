import { Dialog } from '@playwright/test';
import fc from 'fast-check';
import { expect, hold, PlannerPage, test } from './planner-page';

test.beforeEach(async ({ planner }) => {
  await planner.add('Lisbon', 'Porto');
  await planner.saved();
});

test('a failed edit goes back with a message, and later edits stay', async ({ page, planner }) => {
  const saves = await hold(page, 'PUT', '/api/trip');
  await planner.button('One more night in Lisbon').click();
  await planner.button('One more night in Lisbon').click();
  await planner.note('Lisbon').fill('Tram 28');
  await planner.button('Move Porto earlier').click();
  await planner.expectStops('Porto 2', 'Lisbon 4 Tram 28');

  await saves.fail();
  await expect(page.getByRole('alert')).toContainText('Could not change the nights in Lisbon.');
  await planner.expectStops('Porto 2', 'Lisbon 3 Tram 28');

  await saves.pass();
  await planner.saved();
  await page.reload();
  await planner.expectStops('Porto 2', 'Lisbon 3 Tram 28');
});

test('a save never overtakes an earlier one, nor carries a later edit', async ({
  page,
  planner,
}) => {
  const saves = await hold(page, 'PUT', '/api/trip');
  await planner.button('One more night in Lisbon').click();
  await planner.button('Remove Porto').click();
  await planner.expectStops('Lisbon 3');
  await expect.poll(() => saves.waiting.length).toBe(1);

  await saves.pass();
  await saves.fail();
  await planner.expectSaved('Lisbon 3', 'Porto 2');
});

test('edits to a stop whose adding failed go with it', async ({ page, planner }) => {
  const saves = await hold(page, 'PUT', '/api/trip');
  await planner.add('Madrid');
  await planner.note('Madrid').fill('Prado');
  await saves.fail();
  await saves.pass();
  await planner.expectSaved('Lisbon 2', 'Porto 2');
  await expect(page.getByRole('alert')).toContainText('Could not add Madrid.');
});

test('an undo that fails can be made again', async ({ page, planner }) => {
  await page.getByLabel('Failing requests').selectOption('All');
  await planner.button('Undo').click();
  await expect(page.getByRole('alert')).toContainText('Could not undo.');
  await planner.expectSaved('Lisbon 2', 'Porto 2');

  await planner.button('Dismiss').click();
  await page.getByLabel('Failing requests').selectOption('None');
  await planner.button('Undo').click();
  await planner.expectSaved('Lisbon 2');
  await expect(page.getByRole('alert')).toBeHidden();
});

test('an edit goes back when the server cannot be reached', async ({ context, page, planner }) => {
  await context.setOffline(true);
  await planner.note('Porto').fill('Ribeira');
  await expect(page.getByRole('alert')).toContainText('The server did not answer.');
  await context.setOffline(false);
  await planner.expectSaved('Lisbon 2', 'Porto 2');
});

test('later edits stay when a save is lost on its way', async ({ page, planner }) => {
  const saves = await hold(page, 'PUT', '/api/trip');
  await planner.button('Remove Porto').click();
  await planner.note('Lisbon').fill('Tram 28');
  await (await saves.next()).abort();
  await saves.pass();
  await planner.expectSaved('Lisbon 2 Tram 28', 'Porto 2');
});

test('a save whose answer was lost shows as the server has it', async ({ page, planner }) => {
  const saves = await hold(page, 'PUT', '/api/trip');
  await planner.button('Remove Porto').click();
  const save = await saves.next();
  await save.fetch();
  await save.abort();
  await planner.expectSaved('Lisbon 2');
});

test('a stale tab does not overwrite what another saved', async ({ context, page, planner }) => {
  const other = new PlannerPage(await context.newPage());
  await other.open();
  await other.add('Madrid');
  await other.saved();

  await planner.button('Remove Lisbon').click();
  await expect(page.getByRole('alert')).toContainText('The trip was changed elsewhere.');
  await planner.expectSaved('Lisbon 2', 'Porto 2', 'Madrid 2');
});

test('leaving with an unsaved edit asks first', async ({ page, planner }) => {
  await hold(page, 'PUT', '/api/trip');
  await planner.button('Remove Lisbon').click();
  const dialogs: Dialog[] = [];
  page.on('dialog', (dialog) => dialogs.push(dialog));
  await page.close({ runBeforeUnload: true });
  await expect.poll(() => dialogs.map((dialog) => dialog.type())).toEqual(['beforeunload']);

  await dialogs[0].dismiss();
  await planner.expectStops('Porto 2');
});

for (const seed of [1, 2, 3]) {
  test(`the server agrees with the page after random edits and failures (seed ${seed})`, async ({
    page,
    planner,
  }) => {
    await planner.add('Madrid', 'Barcelona', 'Marseille');
    await planner.saved();
    const saves = await hold(page, 'PUT', '/api/trip');
    const press = async (name: RegExp, n: number) => {
      const buttons = await page.getByRole('button', { name }).all();
      await buttons[n % buttons.length]?.dispatchEvent('click');
    };
    const settle = async (fails: boolean) => {
      if (saves.waiting.length === 0) return;
      await Promise.all([page.waitForResponse('/api/trip'), fails ? saves.fail() : saves.pass()]);
      await page.evaluate(() => new Promise(requestAnimationFrame));
    };
    const actions = [
      (n) => press(/^One more night/, n),
      (n) => press(/^Move/, n),
      (n) => press(/^Remove/, n),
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
    while (await page.getByText('Saving…').isVisible()) await settle(seed % 2 === 0);

    const shown = await planner.stops();
    await page.reload();
    await expect(planner.search).toBeVisible();
    await planner.expectStops(...shown);
  });
}
