import { expect } from '@playwright/test';
import { test } from './office.mjs';

test('a link to an order that does not exist says so', async ({ office }) => {
  for (const id of ['999', 'abc', '-1']) {
    await office.open(`/orders/${id}`);
    await expect(office.heading).toHaveText('There is no such order');
  }
});

test('a deep link autosaves, and neither trimming nor a poll disturbs typing', async ({
  office,
  colleague,
}) => {
  await office.open('/orders/2');
  const customer = office.field('Customer');
  await expect(customer).toHaveValue('Lima Bakery');
  await customer.fill('Lima Bread ');
  await expect.poll(() => office.database.orders.find(2).customer).toBe('Lima Bread');
  await office.expectSaved();

  await colleague('PATCH', '/orders/2', { city: 'Cusco' });
  await colleague('POST', '/lines', { orderId: 2, item: 'Tape', quantity: 3 });
  await office.waitAWhile();
  await expect(office.field('City')).toHaveValue('Cusco');
  await office.page.keyboard.type('Shop');
  await expect(customer).toHaveValue('Lima Bread Shop');
  await expect
    .poll(() => office.database.orders.find(2))
    .toMatchObject({ customer: 'Lima Bread Shop', city: 'Cusco' });
  await office.expectItems('Paper bags', 'Labels', 'Tape');
});

test('messages show at their fields, and go once the values are right', async ({ office }) => {
  await office.open('/orders/2');
  await office.field('Customer').fill(' ');
  await office.field('City').fill('x'.repeat(31));
  await expect(office.messageAt('Customer')).toHaveText('Enter a customer.');
  await expect(office.messageAt('City')).toHaveText('Use 30 characters at most.');

  await office.field('City').fill('Cusco');
  await expect(office.messageAt('City')).toHaveCount(0);
  await office.field('Customer').fill('Cusco Bakery');
  await office.expectSaved();
  await expect(office.messageAt('Customer')).toHaveCount(0);
  expect(office.database.orders.find(2)).toMatchObject({ customer: 'Cusco Bakery', city: 'Cusco' });
});

test('a refused edit can be found and discarded from another page', async ({ office }) => {
  await office.open('/orders/2');
  await office.field('Customer').fill('');
  await office.follow('Activity');
  await expect(office.banner).toContainText('An order is not saved. Enter a customer.');
  await office.follow('An order');
  await expect(office.messageAt('Customer')).toHaveText('Enter a customer.');
  await office.click('Discard');
  await expect(office.field('Customer')).toHaveValue('Lima Bakery');
  await office.expectSaved();
});

test('an order that a colleague deletes turns into not found', async ({ office, colleague }) => {
  await office.open('/orders/2');
  await office.expectItems('Paper bags', 'Labels');
  await colleague('DELETE', '/orders/2');
  await office.waitAWhile();
  await expect(office.heading).toHaveText('There is no such order');
  expect(office.writes).toEqual([]);
});

test('Ship saves the order and its lines first', async ({ office }) => {
  await office.open('/orders/2');
  await office.expectItems('Paper bags', 'Labels');
  await office.field('Note').fill('Fragile');
  await office.field('Quantity').last().fill('25');
  await office.click('Ship');
  await expect(office.page.locator('.status')).toHaveText('shipped');
  expect(office.writes.slice(0, 2).sort()).toEqual(['PATCH /lines/4 200', 'PATCH /orders/2 200']);
  expect(office.writes.slice(2)).toEqual(['POST /orders/2/ship 200']);
});

test('Ship says why it fails', async ({ office }) => {
  await office.open('/orders/2');
  await office.field('Quantity').last().fill('0');
  await office.click('Ship');
  await expect(office.snackBar).toContainText(['The order was not shipped. Enter 1 to 999.']);

  await office.button('Remove').last().click();
  await office.expectItems('Paper bags');
  await office.click('Remove');
  await office.click('Ship');
  await expect(office.snackBar).toContainText(['The order has no lines.']);
  expect(office.database.orders.find(2).status).toBe('open');
});
