import { expect } from '@playwright/test';
import { test } from './office.mjs';

const LINES = ['100 Paper bags', '20 Labels'];

test('a line waits for its new order, and the address gets the real id', async ({ office }) => {
  await office.open('/orders');
  await office.click('New order');
  await expect(office.messageAt('Customer')).toHaveText('Enter a customer.');
  await office.click('Add line');
  await office.field('Item').fill('Tape');
  await office.field('Customer').fill('Oslo');
  await expect(office.page).toHaveURL(/\/orders\/46$/);
  await office.page.keyboard.type(' Tea');
  await expect(office.field('Customer')).toHaveValue('Oslo Tea');
  await office.expectSaved();
  await office.expectItems('Tape');
  expect(office.writes.filter((write) => write.includes('/lines'))).toEqual(['POST /lines 201']);
  expect(office.linesOf(46)).toEqual(['1 Tape']);

  await office.follow('Orders');
  await expect(office.range).toHaveText('1 – 10 of 46');
  await expect(office.customers.first()).toHaveText('Oslo Tea');
});

test('lines are added, validated, summed and removed', async ({ office }) => {
  await office.open('/orders/2');
  await office.expectItems('Paper bags', 'Labels');
  await office.click('Add line');
  await expect(office.messageAt('Item')).toHaveText('Enter an item.');
  await office.field('Item').last().fill('Tape ');
  await office.expectSaved();
  await office.page.keyboard.type('rolls');
  await office.button('Remove').first().click();
  await office.expectItems('Labels', 'Tape rolls');
  await expect(office.page.getByText('Pieces in all: 21')).toBeVisible();
  await office.waitAWhile();
  await expect.poll(() => office.linesOf(2)).toEqual(['1 Tape rolls', '20 Labels']);
});

test('a quick undo of a deleted order sends nothing', async ({ office }) => {
  await office.open('/orders/45');
  await office.expectItems('Paper bags', 'Labels');
  // From here on the test moves the clock, so that a slow machine does not use up `removeDelay`.
  const { clock } = office.page;
  await clock.pauseAt(Date.now() + 600_000);
  const tickUntil = (read, value) => expect.poll(() => clock.runFor(50).then(read)).toEqual(value);

  await office.click('Delete order');
  await tickUntil(() => office.range.allInnerTexts(), ['1 – 10 of 44']);
  await clock.runFor(2000); // past the `delay` of edits
  await office.click('Undo delete order');
  await clock.resume();

  await expect(office.range).toHaveText('1 – 10 of 45');
  await office.follow('Riga Tools');
  await office.expectItems('Paper bags', 'Labels');
  await office.waitAWhile();
  await office.expectSaved();
  expect(office.writes).toEqual([]);
});

test('a late undo of a deleted order creates it again, with its lines', async ({ office }) => {
  await office.open('/orders/45');
  await office.click('Delete order');
  await expect(office.range).toHaveText('1 – 10 of 44');
  await office.waitAWhile();
  await office.expectSaved();
  expect(office.writes).toEqual(['DELETE /orders/45 204']);
  expect(office.linesOf(45)).toEqual([]);

  await office.click('Undo delete order');
  await expect.poll(() => office.linesOf(46)).toEqual(LINES);
  await expect(office.range).toHaveText('1 – 10 of 45');
  await office.follow('Riga Tools');
  await expect(office.heading).toHaveText('Order 46');
  await expect(office.page.getByText('Pieces in all: 120')).toBeVisible();

  await office.click('Redo');
  await expect(office.heading).toHaveText('There is no such order');
  await office.waitAWhile();
  await expect.poll(() => office.writes.at(-1)).toBe('DELETE /orders/46 204');
});

test('an order that the server refuses to delete comes back', async ({ office, colleague }) => {
  await office.open('/orders/45');
  await office.page.route('**/api/orders/45', async (route) => {
    if (route.request().method() === 'DELETE') await colleague('POST', '/orders/45/ship', {});
    await route.continue();
  });
  await office.click('Delete order');
  await office.waitAWhile();
  await expect(office.snackBar).toContainText('taken back. The order is shipped already.');
  await expect(office.range).toHaveText('1 – 10 of 45');
  await office.follow('Riga Tools');
  await office.expectItems('Paper bags', 'Labels');
});
