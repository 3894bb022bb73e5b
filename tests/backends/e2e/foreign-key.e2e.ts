import { expect } from '@playwright/test';
import type { Options } from '../app/options';
import { test } from './fixtures';

const WITHOUT = ['Ada', 'Ben'];
const WITH = [...WITHOUT, 'New Milk Tea'];

test('creates and deletes an order with its lines, and undoes and redoes both', async ({
  shop,
  backend,
}) => {
  const { foreignKey }: Options = backend.options;
  const created = { orders: WITH, saves: ['POST /orders', 'POST /lines', 'POST /lines'] };
  const lineRemovals = foreignKey!.cascade ? [] : ['DELETE /lines', 'DELETE /lines'];
  const deleted = { orders: WITHOUT, saves: [...lineRemovals, 'DELETE /orders'] };

  const step = (title: string, button: string, { orders, saves }: typeof created, nth = 0) =>
    test.step(title, async () => {
      await shop.click(button, nth);
      await shop.expectQuery(orders);
      expect(shop.saves.splice(0).map((save) => save.replace(/\/\d+$/, ''))).toEqual(saves);
    });

  await shop.open({ query: {} });
  await shop.expectQuery(WITHOUT);
  await step('create in one transaction', 'Place', created);
  await step('undo the create', 'Undo', deleted);
  await step('redo the create', 'Redo', created);
  await step('delete', 'Delete', deleted, 2);
  await step('undo the delete', 'Undo', created);
  await step('redo the delete', 'Redo', deleted);
  await step('undo the delete again', 'Undo', created);

  await test.step('open the page anew', async () => {
    await shop.open({ query: {} });
    await shop.expectQuery(WITH);
  });
  await step('delete what was loaded', 'Delete', deleted, 2);
  await step('undo that', 'Undo', created);
});
