import { click, customer, expect, expectRows, openOrders, test } from './fixtures';

// One after another in one worker, which then bundles the application once.
test.describe.configure({ mode: 'default' });

test('gives a new row the server’s id, and sends what was typed meanwhile to that', async ({
  page,
  server,
}) => {
  await openOrders(page);
  const release = server.holdNextSave();
  await click(page, 'Add');
  await customer(page, 2).fill('Cleo');
  await expectRows(page, '1 Ada saved', '2 Ben saved', '-1 Cleo saving');

  release();
  await expectRows(page, '1 Ada saved', '2 Ben saved', '3 Cleo saved');
  await expect(customer(page, 2)).toBeFocused();
  expect(server.saves).toEqual([
    'POST /orders {"customer":"New"}',
    'PATCH /orders/3 {"customer":"Cleo"}',
  ]);
  expect(server.orders()[2]).toEqual({ id: 3, customer: 'Cleo' });
});

for (const [method, edit, removal] of [
  ['PATCH', '{"customer":"Ann"}', '{"note":null}'],
  ['PUT', '{"id":1,"customer":"Ann","note":"Ring twice"}', '{"id":1,"customer":"Ann","note":null}'],
]) {
  test(`sends an edit and a removed field with ${method}`, async ({ page, server }) => {
    await openOrders(page, `?update=${method}`);
    await customer(page, 0).fill('Ann');
    await expectRows(page, '1 Ann saved', '2 Ben saved');
    await click(page, 'Remove note');

    await expect.poll(() => server.orders()[0]).toEqual({ id: 1, customer: 'Ann', note: null });
    expect(server.saves).toEqual([`${method} /orders/1 ${edit}`, `${method} /orders/1 ${removal}`]);
  });
}

test('sends undo and redo, also to a row that came back with another id', async ({
  page,
  server,
}) => {
  await openOrders(page);
  await customer(page, 0).fill('Ann');
  await expectRows(page, '1 Ann saved', '2 Ben saved');
  await click(page, 'Delete');
  await expect.poll(server.orders).toEqual([{ id: 2, customer: 'Ben' }]);

  await click(page, 'Undo');
  await expectRows(page, '3 Ann saved', '2 Ben saved');
  await click(page, 'Undo');
  await expectRows(page, '3 Ada saved', '2 Ben saved');
  expect(server.orders()[1]).toEqual({ id: 3, customer: 'Ada', note: 'Ring twice' });
  await click(page, 'Redo');
  await expectRows(page, '3 Ann saved', '2 Ben saved');
  expect(server.saves.slice(1)).toEqual([
    'DELETE /orders/1',
    'POST /orders {"customer":"Ann","note":"Ring twice"}',
    'PATCH /orders/3 {"customer":"Ada"}',
    'PATCH /orders/3 {"customer":"Ann"}',
  ]);
});

test('keeps changes while offline, and sends each once when back online', async ({
  page,
  context,
  server,
}) => {
  await openOrders(page);
  await context.setOffline(true);
  await page.waitForFunction(() => !navigator.onLine);
  await click(page, 'Add');
  await customer(page, 2).fill('Cleo');
  await customer(page, 1).fill('Bo');
  await click(page, 'Delete');
  await expectRows(page, '2 Bo stalled', '-1 Cleo stalled');
  await expect(page.getByRole('status')).toHaveText('3 unsaved');

  await context.setOffline(false);
  await expect(page.getByRole('status')).toHaveText('0 unsaved');
  await expectRows(page, '2 Bo saved', '3 Cleo saved');
  expect(server.saves.sort()).toEqual([
    'DELETE /orders/1',
    'PATCH /orders/2 {"customer":"Bo"}',
    'POST /orders {"customer":"Cleo"}',
  ]);
});

test('asks before the page is left with an unsaved row, and not once it is saved', async ({
  page,
  server,
}) => {
  const questions: string[] = [];
  page.on('dialog', (dialog) => dialog.dismiss().then(() => questions.push(dialog.type())));
  await openOrders(page);
  const release = server.holdNextSave();
  // A browser asks only on a page that the user has acted on, as with this click.
  await click(page, 'Add');
  await page.evaluate(() => location.reload());
  await expect.poll(() => questions).toEqual(['beforeunload']);

  release();
  await expectRows(page, '1 Ada saved', '2 Ben saved', '3 New saved');
  await page.reload();
  await expectRows(page, '1 Ada saved', '2 Ben saved', '3 New saved');
  expect(questions).toEqual(['beforeunload']);
});

test.describe('on a route that is left and visited again', () => {
  test('a synced list sends what was waiting, and loads anew', async ({ page, server }) => {
    await openOrders(page, '?delay=3600000');
    await customer(page, 0).fill('Ann');
    await expectRows(page, '1 Ann saving', '2 Ben saved');
    await click(page, 'Stops');
    await expect.poll(() => server.orders()[0].customer).toBe('Ann');

    await click(page, 'Orders');
    await expectRows(page, '1 Ann saved', '2 Ben saved');
    expect(server.saves).toEqual(['PATCH /orders/1 {"customer":"Ann"}']);
  });

  test('the README’s example starts afresh, and works', async ({ page }) => {
    const rows = page.getByRole('listitem');
    await page.goto('/stops');
    await click(page, 'Add');
    await expect(rows).toHaveText(['Lisbon']);
    await click(page, 'Orders');
    await expectRows(page, '1 Ada saved', '2 Ben saved');

    await click(page, 'Stops');
    await expect(page.getByText('Undo')).toBeDisabled();
    await expect(rows).toHaveCount(0);
    await click(page, 'Add');
    await expect(rows).toHaveText(['Lisbon']);
    await click(page, 'Undo');
    await expect(rows).toHaveCount(0);
  });
});
