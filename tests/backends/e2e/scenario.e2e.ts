import { expect } from '@playwright/test';
import { test } from './fixtures';

// Without `keep`, a refused name is rolled back, and the library says so once.
test.use({ expectedWarning: /rolled back.*keep: true/ });

for (const client of ['fetch', 'xhr'] as const) {
  test(`keeps the screen and the database in step, under ${client}`, async ({ shop, backend }) => {
    await test.step('load', async () => {
      await shop.open({ client, sync: { delay: 100 } });
      await shop.expectOrders('Ada 5', 'Ben 7.5');
    });

    await test.step('add', async () => {
      await shop.click('Add');
      await shop.expectOrders('Ada 5', 'Ben 7.5', 'New 1');
    });

    await test.step('edit before the id arrives', async () => {
      const { sent, release } = await shop.hold('POST');
      await shop.click('Add');
      await sent;
      await shop.field(3, 'name').fill('Cleo');
      await expect(shop.field(3, 'id')).toHaveValue('-2');
      release();
      await shop.expectOrders('Ada 5', 'Ben 7.5', 'New 1', 'Cleo 1');
    });

    await test.step('type text with pauses', async () => {
      await shop.type(0, 'name', 'Ann ', 'Marie ', 'Smith');
      await shop.expectOrders('Ann Marie Smith 5', 'Ben 7.5', 'New 1', 'Cleo 1');
    });

    await test.step('type a decimal with pauses', async () => {
      await shop.type(0, 'price', '1', '20');
      await shop.expectOrders('Ann Marie Smith 120', 'Ben 7.5', 'New 1', 'Cleo 1');
    });

    const orders = ['Ann Marie Smith 120', 'New 1', 'Cleo 1'];

    await test.step('delete', async () => {
      await shop.click('Delete', 1);
      await shop.expectOrders(...orders);
    });

    await test.step('undo', async () => {
      await shop.click('Undo');
      await shop.expectOrders('Ann Marie Smith 120', 'Ben 7.5', 'New 1', 'Cleo 1');
    });

    await test.step('redo', async () => {
      await shop.click('Redo');
      await shop.expectOrders(...orders);
      await shop.expectRefusals();
    });

    const refusals: string[] = [];

    await test.step('a validation error', async () => {
      await shop.field(1, 'name').fill('A name that is much too long');
      await shop.field(1, 'name').blur();
      refusals.push(`update ${backend.invalidStatus} name: ${backend.messages.longName}`);
      await shop.expectRefusals(...refusals);
      await shop.expectOrders(...orders);
    });

    await test.step('clear a required field, and type on after the refusal', async () => {
      await shop.type(0, 'name', '', 'Bob');
      refusals.push(`update ${backend.invalidStatus} name: ${backend.messages.blankName}`);
      await shop.expectRefusals(...refusals);
      orders[0] = 'Bob 120';
      await shop.expectOrders(...orders);
    });

    await test.step('an expired session', async () => {
      await shop.expireSession();
      for (const [action, act] of Object.entries({
        remove: () => shop.click('Delete'),
        create: () => shop.click('Add'),
        update: () => shop.type(1, 'price', '9'),
      })) {
        await act();
        refusals.push(`${action} ${backend.signedOutStatus}`);
        await shop.expectRefusals(...refusals);
        await shop.expectOrders(...orders);
      }
    });

    await test.step('a new session', async () => {
      await shop.signIn();
      await shop.click('Delete');
      await shop.expectOrders('New 1', 'Cleo 1');
    });
  });
}
