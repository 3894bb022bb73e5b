import { expect } from '@playwright/test';
import { test } from './office.mjs';

test('a deep link asks for the password, and then shows its order', async ({ office }) => {
  await office.page.goto(`${office.server.address}/orders/2`);
  await office.signInAtDialog('wrong');
  await expect(office.page.getByRole('dialog')).toContainText('The password is wrong.');
  await office.signInAtDialog();
  await expect(office.field('Customer')).toHaveValue('Lima Bakery');
  await office.expectItems('Paper bags', 'Labels');
  await expect(office.page.getByRole('banner')).toContainText('Packing Supplies');
  await expect(office.page.getByRole('alert')).toHaveCount(0);
});

test('an expired session loses no edit, no new line and no removal', async ({ office }) => {
  await office.open('/orders/2');
  await office.expectItems('Paper bags', 'Labels');
  // Requests wait, so that the dialog does not open before the user has made every change.
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await office.page.route('**/api/**', (route) => released.then(() => route.continue()));
  office.server.sessions.clear();

  await office.field('Note').fill('Fragile');
  await office.click('Add line');
  await office.expectItems('Paper bags', 'Labels', '');
  await office.field('Item').last().fill('Tape');
  await office.button('Remove').first().click();
  await office.waitAWhile();
  release();
  await expect(office.page.getByText('is not saved. You are signed out.')).toHaveCount(3);

  await office.signInAtDialog();
  await office.expectSaved();
  expect(office.database.orders.find(2).note).toBe('Fragile');
  expect(office.linesOf(2)).toEqual(['1 Tape', '20 Labels']);
  await office.expectItems('Labels', 'Tape');
  await expect(office.page.getByRole('alert')).toHaveCount(0);
});
