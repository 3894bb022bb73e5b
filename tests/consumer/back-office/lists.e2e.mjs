import { expect } from '@playwright/test';
import { test } from './office.mjs';

test('the table is paged and filtered on the server, with its total', async ({ office }) => {
  await office.open('/orders');
  await expect(office.range).toHaveText('1 – 10 of 45');
  await expect(office.customers).toHaveCount(10);
  await expect(office.customers.first()).toHaveText('Riga Tools');

  await office.click('Next page');
  await expect(office.range).toHaveText('11 – 20 of 45');
  await expect(office.customers.first()).toHaveText('Dakar Flowers');

  await office.page.getByRole('radio', { name: 'Shipped' }).click();
  await expect(office.range).toHaveText('1 – 10 of 11');
  await office.click('Next page');
  await expect(office.customers).toHaveText(['Osaka Bakery']);
});

test('an edit shows in the table, and can be undone from another page of it', async ({
  office,
}) => {
  await office.open('/orders');
  await office.follow('Riga Tools');
  await office.field('Customer').fill('Riga Toys');
  await office.page.goBack();
  await expect(office.customers.first()).toHaveText('Riga Toys');
  await expect.poll(() => office.database.orders.find(45).customer).toBe('Riga Toys');

  await office.click('Next page');
  await expect(office.customers.first()).toHaveText('Dakar Flowers');
  await office.click('Undo edit order');
  await expect.poll(() => office.database.orders.find(45).customer).toBe('Riga Tools');
  await expect(office.customers).toHaveCount(10);
  await expect(office.range).toHaveText('11 – 20 of 45');
});

test("a colleague's changes show in the table by themselves", async ({ office, colleague }) => {
  await office.open('/orders');
  await expect(office.range).toHaveText('1 – 10 of 45');
  await colleague('PATCH', '/orders/45', { customer: 'Riga Toys' });
  await colleague('POST', '/orders', { customer: 'Oslo Tea', city: '', note: '' });
  await office.waitAWhile();
  await expect(office.range).toHaveText('1 – 10 of 46');
  await expect(office.customers).toContainText(['Oslo Tea', 'Riga Toys']);
  await expect(office.button('Undo')).toBeDisabled();
});

test('the feed loads more, and a poll keeps what was loaded', async ({ office, colleague }) => {
  const events = office.page.getByRole('listitem');
  const placed = (count) => Array.from({ length: count }, (_, i) => `Order ${45 - i} was placed.`);
  await office.open('/activity');
  await expect(events).toHaveText(placed(15));
  await office.click('Load more');
  await expect(events).toHaveText(placed(30));

  await colleague('POST', '/orders/1/ship', {});
  const shipped = 'Order 1 was shipped.';
  await office.waitAWhile();
  await expect(events).toHaveText([shipped, ...placed(29)]);

  await office.click('Load more');
  await expect(events).toHaveCount(45);
  await office.click('Load more');
  await expect(events).toHaveText([shipped, ...placed(45)]);
  await expect(office.button('Load more')).toHaveCount(0);
});

test('settings are validated, saved and used', async ({ office }) => {
  await office.open('/settings');
  await office.page.getByRole('combobox', { name: 'Orders per page' }).click();
  await office.page.getByRole('option', { name: '20' }).click();
  await office.field('Shop name').fill('');
  await expect(office.messageAt('Shop name')).toHaveText('Enter a name.');
  await office.field('Shop name').fill(' Boxes ');
  await office.expectSaved();
  expect(office.database.settings).toEqual({ shopName: 'Boxes', pageSize: 20 });

  await office.follow('Orders');
  await expect(office.range).toHaveText('1 – 20 of 45');
  await expect(office.page.getByRole('banner')).toContainText('Boxes');
});

test('a change of the settings can be undone', async ({ office }) => {
  await office.open('/settings');
  await office.field('Shop name').fill('Boxes');
  await expect.poll(() => office.database.settings.shopName).toBe('Boxes');
  await office.click('Undo edit settings');
  await expect(office.field('Shop name')).toHaveValue('Packing Supplies');
  await expect.poll(() => office.database.settings.shopName).toBe('Packing Supplies');
});
