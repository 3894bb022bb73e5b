import { Dialog, Route } from '@playwright/test';
import { expect, holdSaves, test } from './planner-page';

function summary(route: Route) {
  const request = route.request();
  return [request.method(), new URL(request.url()).pathname, request.postDataJSON()];
}

test.beforeEach(async ({ planner }) => {
  // One by one, so that their ids are 1 and 2.
  for (const city of ['Lisbon', 'Porto']) {
    await planner.add(city);
    await planner.saved();
  }
});

test('a stop says that it is saving, and its edits never overtake', async ({ page, planner }) => {
  const saves = await holdSaves(page);
  await planner.button('One more night in Lisbon').click();
  await planner.button('One more night in Lisbon').click();
  await planner.note('Lisbon').fill('Tram 28');
  await expect(planner.status('Lisbon')).toHaveText('Saving…');
  await expect(planner.status('Porto')).toBeEmpty();
  await expect
    .poll(() => saves.waiting.map(summary))
    .toEqual([['PATCH', '/api/stops/1', { nights: 3 }]]);

  await saves.pass();
  const second = await saves.next();
  expect(summary(second)).toEqual(['PATCH', '/api/stops/1', { nights: 4, note: 'Tram 28' }]);
  await second.continue();
  await planner.expectSaved('Lisbon 4 Tram 28', 'Porto 2');
  await expect(planner.status('Lisbon')).toBeEmpty();
});

test('a move sends the rank of one stop', async ({ page, planner }) => {
  await planner.add('Madrid');
  await planner.saved();
  const saves = await holdSaves(page);
  await planner.button('Move Madrid earlier').click();
  const save = await saves.next();
  expect(summary(save)).toEqual(['PATCH', '/api/stops/3', { rank: 1.5 }]);
  await save.continue();
  await planner.expectSaved('Lisbon 2', 'Madrid 2', 'Porto 2');
});

test('typing in a new stop survives the arrival of its id', async ({ page, planner }) => {
  await planner.stopTheClock();
  const saves = await holdSaves(page);
  await planner.add('Madrid');
  await planner.note('Madrid').pressSequentially('The ado');
  for (let i = 0; i < 3; i++) await page.keyboard.press('ArrowLeft');

  await saves.pass();
  const edit = await saves.next();
  expect(summary(edit)).toEqual(['PATCH', '/api/stops/3', { note: 'The ado' }]);
  await edit.continue();
  await planner.saved();
  await page.keyboard.type('P');
  await page.keyboard.type('r');
  await saves.pass();
  await saves.pass();
  await planner.expectSaved('Lisbon 2', 'Porto 2', 'Madrid 2 The Prado');

  await page.keyboard.press('Control+z');
  await planner.expectStops('Lisbon 2', 'Porto 2', 'Madrid 2');
});

test('an edit that fails stays, and is sent again unasked', async ({ page, planner }) => {
  const saves = await holdSaves(page);
  await planner.note('Porto').fill('Ribeira');
  await saves.fail();
  await saves.pass();
  await planner.expectSaved('Lisbon 2', 'Porto 2 Ribeira');
  await expect(page.getByRole('alert')).toBeHidden();
});

test('a new stop that the server turns away is sent again unasked', async ({ page, planner }) => {
  const saves = await holdSaves(page);
  await planner.add('Madrid');
  await saves.fail();
  await saves.pass();
  await planner.expectSaved('Lisbon 2', 'Porto 2', 'Madrid 2');
});

test('a removal waits 5 seconds, and an undo in that time sends nothing', async ({
  page,
  planner,
}) => {
  const saves = await holdSaves(page);
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(3_600_000);
  await planner.button('Remove Lisbon').click();
  await page.clock.runFor(4900);
  await planner.expectStops('Porto 2');
  await planner.undo.click();
  await page.clock.runFor(10_000);
  await planner.expectStops('Lisbon 2', 'Porto 2');

  await planner.button('Remove Porto').click();
  await page.clock.runFor(5100);
  const removal = await saves.next();
  expect(summary(removal)).toEqual(['DELETE', '/api/stops/2', null]);
  await removal.continue();
  await page.clock.resume();
  await planner.expectSaved('Lisbon 2');
});

test('a new stop that may have arrived waits for "Send again"', async ({ page, planner }) => {
  const saves = await holdSaves(page);
  await planner.add('Madrid');
  await (await saves.next()).abort();
  await expect(planner.status('Madrid')).toContainText('Not saved');
  await expect(page.getByText('1 not saved yet')).toBeVisible();

  await planner.button('Send again: Madrid').press('Enter');
  await expect(planner.status('Madrid')).toHaveText('Saving…');
  await expect(planner.status('Madrid').locator(':focus')).toHaveCount(1);
  await saves.pass();
  await planner.expectSaved('Lisbon 2', 'Porto 2', 'Madrid 2');
});

test('a removal whose answer was lost stands, and so do later edits', async ({ page, planner }) => {
  const saves = await holdSaves(page);
  await planner.remove('Porto');
  await planner.note('Lisbon').fill('Tram 28');
  const removal = await saves.next();
  await removal.fetch();
  await removal.abort();
  await saves.pass();
  await saves.pass();
  await planner.expectSaved('Lisbon 2 Tram 28');
  await expect(page.getByRole('alert')).toBeHidden();
});

for (const [what, setOffline] of Object.entries({
  'the browser': (page, offline) => page.context().setOffline(offline),
  'the control': (page, offline) => page.getByLabel('Offline').setChecked(offline),
})) {
  test(`edits wait while ${what} is offline, and then arrive`, async ({ page, planner }) => {
    await planner.search.fill('Madrid');
    await expect(planner.matches.first()).toContainText('Spain');
    await setOffline(page, true);
    await planner.matches.first().click();
    await planner.note('Porto').fill('Ribeira');
    await planner.remove('Lisbon');
    await expect(planner.status('Madrid')).toContainText('Not saved');
    await expect(planner.status('Porto')).toContainText('Not saved');
    await expect(page.getByText('3 not saved yet')).toBeVisible();
    await expect(planner.banner).toContainText('could not be reached');

    // By key, and with the load failed by the test: neither a scroll nor the emulation can interfere.
    await page.route('**/api/stops', (route) => route.abort());
    await planner.button('Reload').press('Enter');
    await expect(page.getByText('Your trip did not reload')).toBeVisible();
    await page.unroute('**/api/stops');
    await planner.expectStops('Porto 2 Ribeira', 'Madrid 2');

    await setOffline(page, false);
    await planner.expectSaved('Porto 2 Ribeira', 'Madrid 2');
  });
}

test('edits that were made offline can be discarded offline', async ({ page, planner }) => {
  await page.getByLabel('Offline').check();
  await planner.note('Porto').fill('Ribeira');
  await planner.remove('Lisbon');
  await expect(planner.banner).toContainText('2 stops are not saved.');
  await planner.button('Discard').click();
  await planner.expectStops('Lisbon 2', 'Porto 2');
  await page.getByLabel('Offline').uncheck();
  await planner.expectSaved('Lisbon 2', 'Porto 2');
});

test('leaving with an unsaved edit asks first', async ({ page, planner }) => {
  await holdSaves(page);
  await planner.button('Remove Lisbon').click();
  const dialogs: Dialog[] = [];
  page.on('dialog', (dialog) => dialogs.push(dialog));
  await page.close({ runBeforeUnload: true });
  await expect.poll(() => dialogs.map((dialog) => dialog.type())).toEqual(['beforeunload']);

  await dialogs[0].dismiss();
  await planner.expectStops('Porto 2');
});
