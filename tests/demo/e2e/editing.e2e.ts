import { expect, hold, test } from './planner-page';

test('stops are edited, moved and removed, and survive a reload', async ({ page, planner }) => {
  await planner.add('Lisbon', 'Porto', 'Madrid');
  await planner.button('One more night in Porto').click();
  await planner.button('One night fewer in Madrid').click();
  await planner.note('Porto').fill('<b>Port</b>');
  await planner.button('Move Madrid earlier').click();
  await planner.remove('Lisbon');
  await planner.saved();

  await page.reload();
  await planner.expectStops('Madrid 1', 'Porto 3 <b>Port</b>');
  await expect(page.getByTestId('summary')).toHaveText('2 stops · 4 nights · 421 km');
  await expect(planner.undo).toBeDisabled();
});

test('a stop is dragged to a new place', async ({ page, planner }) => {
  await planner.add('Lisbon', 'Porto');
  const handles = page.getByTitle('Drag to reorder');
  await expect(handles).toHaveCount(2);
  const target = (await handles.last().boundingBox())!;
  await handles.first().hover();
  await page.mouse.down();
  await page.mouse.move(target.x, target.y + target.height, { steps: 10 });
  await page.mouse.up();
  await planner.expectStops('Porto 2', 'Lisbon 2');
  await planner.expectSaved('Porto 2', 'Lisbon 2');
});

test('the keyboard alone adds, moves and removes, and keeps its place', async ({
  page,
  planner,
}) => {
  await planner.add('Lisbon', 'Porto');
  await expect(planner.search).toBeFocused();
  await page.keyboard.insertText('Madrid');
  await expect(planner.matches.first()).toContainText('Spain');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(planner.search).toBeFocused();

  await planner.button('Move Lisbon later').press('Enter');
  await planner.expectStops('Porto 2', 'Lisbon 2', 'Madrid 2');
  await page.keyboard.press('Enter');
  await planner.expectStops('Porto 2', 'Madrid 2', 'Lisbon 2');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await planner.expectStops('Porto 2', 'Madrid 2');
  await expect(page.getByRole('region', { name: 'Plan' })).toBeFocused();
});

test('a typed note is one step; Ctrl+Z and Shift+Ctrl+Z reach the server', async ({
  page,
  planner,
}) => {
  await planner.stopTheClock();
  await planner.add('Lisbon');
  await planner.button('One more night in Lisbon').click();
  await planner.note('Lisbon').pressSequentially('Ride tram 28');
  await planner.expectSaved('Lisbon 3 Ride tram 28');

  await page.keyboard.press('Control+z');
  await planner.expectSaved('Lisbon 3');
  await page.keyboard.press('Control+z');
  await planner.expectSaved('Lisbon 2');
  await page.keyboard.press('Shift+Control+Z');
  await page.keyboard.press('Shift+Control+Z');
  await planner.expectSaved('Lisbon 3 Ride tram 28');
});

test('Undo and Redo say what they will do, and reach the server', async ({ planner }) => {
  await planner.add('Lisbon', 'Porto');
  await planner.button('One more night in Porto').click();
  await planner.note('Porto').fill('Ribeira');
  await planner.button('Move Porto earlier').click();
  await planner.remove('Porto');
  await planner.saved();
  await expect(planner.redo).toHaveText('Redo nothing');

  const steps = ['remove', 'move', 'write the note for', 'change the nights in', 'add'];
  for (const step of steps) {
    await expect(planner.undo).toHaveText(`Undo ${step} Porto`);
    await planner.undo.click();
    await expect(planner.redo).toHaveText(`Redo ${step} Porto`);
  }
  await planner.endRemoveDelay();
  await planner.expectSaved('Lisbon 2');
  for (let i = 1; i < steps.length; i++) await planner.redo.click();
  await planner.expectSaved('Porto 3 Ribeira', 'Lisbon 2');
});

test('Ctrl+Z in a search undoes the typing, and the trip once it is empty', async ({
  page,
  planner,
}) => {
  await planner.add('Lisbon');
  await page.keyboard.insertText('Por');
  await page.keyboard.press('Control+z');
  await expect(planner.search).toHaveValue('');
  await planner.expectStops('Lisbon 2');
  await page.keyboard.press('Control+z');
  await planner.expectStops();
});

test('a trip that did not load can be tried again', async ({ page, planner }) => {
  await planner.add('Lisbon');
  await planner.saved();
  const loads = await hold(page, 'GET', '/api/stops');
  await page.reload();
  await expect(page.getByRole('progressbar', { name: 'Loading your trip' })).toBeVisible();
  await loads.fail();
  await expect(page.getByRole('alert')).toContainText('Your trip did not load');

  await planner.button('Try again').click();
  await loads.pass();
  await planner.expectStops('Lisbon 2');
});
