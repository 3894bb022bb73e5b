import { expect } from '@playwright/test';
import { test } from './fixtures';

test('pages with a total, and skips no order after a delete', async ({ page, shop }) => {
  const names = ['Ada', 'Ben', 'Cleo', 'Dan', 'Eve', 'Finn', 'Gus'];
  await shop.seed(
    'orders',
    names.map((name) => ({ name, price: '1.00' })),
  );

  async function expectPages(shown: string[], notLoaded: string[]) {
    await shop.expectQuery(shown, notLoaded);
    await expect(page.getByTestId('total')).toHaveText(`${shown.length + notLoaded.length}`);
  }

  await test.step('the first page', async () => {
    await shop.open({ rest: { envelope: 'results' }, query: { page_size: 2 } });
    await expectPages(['Ada', 'Ben'], ['Cleo', 'Dan', 'Eve', 'Finn', 'Gus']);
  });

  await test.step('load more', async () => {
    await shop.click('Load more');
    await expectPages(['Ada', 'Ben', 'Cleo', 'Dan'], ['Eve', 'Finn', 'Gus']);
  });

  await test.step('delete, which moves Eve onto a page that is loaded', async () => {
    await shop.click('Delete', 1);
    await expectPages(['Ada', 'Cleo', 'Dan'], ['Eve', 'Finn', 'Gus']);
  });

  await test.step('add, which the server puts on its last page', async () => {
    await shop.click('Place');
    await expectPages(['Ada', 'Cleo', 'Dan', 'New Milk Tea'], ['Eve', 'Finn', 'Gus']);
  });

  const all = ['Ada', 'Cleo', 'Dan', 'Eve', 'Finn', 'Gus', 'New Milk Tea'];

  await test.step('load more, which does not skip Eve', async () => {
    await shop.click('Load more');
    await expectPages(all, []);
  });

  await test.step('load the last page, which has only the new order', async () => {
    await shop.click('Load more');
    await expect(page.getByText('Load more')).toBeDisabled();
    await expectPages(all, []);
  });

  await test.step('undo the add', async () => {
    await shop.click('Undo');
    await expectPages(all.slice(0, -1), []);
  });

  await test.step('reload when only one page is left, and Django has a 404 for the others', async () => {
    await shop.seed('orders', [{ name: 'Hal', price: '1.00' }]);
    await shop.click('Reload');
    await expectPages(['Hal'], []);
  });
});
