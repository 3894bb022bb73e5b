import { expect } from '@playwright/test';
import { test } from './fixtures';

/** So long that only the test's clock ends it. */
const REMOVE_DELAY = 3_600_000;
const SEEDED = ['Ada 5', 'Ben 7.5'];

test.beforeEach(async ({ page, shop }) => {
  await page.clock.install();
  await shop.open({ sync: { delay: 100, keep: true, removeDelay: REMOVE_DELAY } });
  await shop.expectOrders(...SEEDED);
});

test('shows a validation message at its field, until typing mends it', async ({
  page,
  shop,
  backend,
}) => {
  const name = shop.field(0, 'name');

  await test.step('a blank name stays, with its message', async () => {
    await name.clear();
    await expect(name).toHaveAccessibleDescription(backend.messages.blankName);
    await expect(shop.field(1, 'name')).toHaveAccessibleDescription('');
    await shop.expectPending({ screen: [' 5', 'Ben 7.5'], database: SEEDED, unsaved: 1 });
  });

  await test.step('a long name stays, with another message', async () => {
    await page.keyboard.insertText('Augusta Ada Lovelace!');
    await expect(name).toHaveAccessibleDescription(backend.messages.longName);
    const screen = ['Augusta Ada Lovelace! 5', 'Ben 7.5'];
    await shop.expectPending({ screen, database: SEEDED, unsaved: 1 });
  });

  await test.step('one more key mends it', async () => {
    await page.keyboard.press('Backspace');
    await shop.expectOrders('Augusta Ada Lovelace 5', 'Ben 7.5');
    await expect(name).toHaveAccessibleDescription('');
    await expect(name).toBeFocused();
  });
});

test('saves three changes of an expired session after the sign-in', async ({ shop }) => {
  await shop.expireSession();

  await test.step('a name', async () => {
    await shop.field(0, 'name').fill('Ann');
    await shop.expectStalled(1);
    await shop.expectPending({ screen: ['Ann 5', 'Ben 7.5'], database: SEEDED, unsaved: 1 });
  });

  await test.step('a price', async () => {
    await shop.field(1, 'price').fill('9');
    await shop.expectStalled(2);
    await shop.expectPending({ screen: ['Ann 5', 'Ben 9'], database: SEEDED, unsaved: 2 });
  });

  const screen = ['Ann 5', 'Ben 9', 'New 1'];

  await test.step('a new order', async () => {
    await shop.click('Add');
    await shop.expectStalled(3);
    await shop.expectPending({ screen, database: SEEDED, unsaved: 3 });
  });

  await test.step('sign in and save', async () => {
    await shop.signIn();
    await shop.click('Save');
    await shop.expectOrders(...screen);
    await shop.expectStalled(0);
  });
});

test('sends nothing for a delete that is undone in time', async ({ page, shop, backend }) => {
  const [ada, ben] = await backend.rowsOf('orders');

  await test.step('delete', async () => {
    await shop.click('Delete');
    // Long past `delay`, which a removal does not follow.
    await page.clock.fastForward(REMOVE_DELAY / 2);
    await shop.expectPending({ screen: ['Ben 7.5'], database: SEEDED, unsaved: 1 });
  });

  await test.step('undo', async () => {
    await shop.click('Undo');
    await page.clock.fastForward(REMOVE_DELAY);
    await shop.expectOrders(...SEEDED);
    expect(await backend.rowsOf('orders')).toEqual([ada, ben]);
  });

  await test.step('a delete that is not undone is the only request', async () => {
    await shop.click('Delete', 1);
    await page.clock.fastForward(REMOVE_DELAY);
    await shop.expectOrders('Ada 5');
    expect(shop.saves).toEqual([`DELETE /orders/${ben.id}`]);
  });
});
