import { expect, Page } from '@playwright/test';
import { newOrder, Order } from './app/order';
import { test } from './form';

/** A REST API whose saves can be held up. */
class Api {
  readonly rows = new Map([['a', newOrder('a')]]);
  readonly saves: string[] = [];
  #held: Promise<void> | undefined;

  /** Saves wait until the returned function is called. */
  hold(): () => void {
    let release!: () => void;
    this.#held = new Promise((resolve) => (release = resolve));
    return release;
  }

  async serve(page: Page): Promise<void> {
    await page.route(/\/api\/orders/, async (route, request) => {
      if (request.method() === 'GET') return route.fulfill({ json: [...this.rows.values()] });
      const id = /orders\/(.+)/.exec(request.url())?.[1] ?? 'new';
      this.saves.push(`${request.method()} ${id} ${Object.keys(request.postDataJSON())}`);
      await this.#held;
      const row: Order = { ...this.rows.get(id), ...request.postDataJSON(), id };
      this.rows.set(id, row);
      await route.fulfill({ json: row });
    });
  }
}

let api: Api;
const expectStatus = (page: Page, text: string): Promise<void> =>
  expect(page.getByTestId('status')).toHaveText(text);

test.beforeEach(async ({ form, page }) => {
  api = new Api();
  await api.serve(page);
  await form.open('/synced');
  await expectStatus(page, 'a: 0 unsaved');
});

test('typing is saved, and so is its undo', async ({ form, page }) => {
  await form.type(form.field('Line').last(), ' flour');
  await expect.poll(() => api.rows.get('a')!.lines[1].text).toBe('rice flour');
  await form.click('Undo');
  await expect.poll(() => api.rows.get('a')).toEqual(newOrder('a'));
  await expectStatus(page, 'a: 0 unsaved');
  await form.expectLines('tea', 'rice*');
  expect(new Set(api.saves)).toEqual(new Set(['PATCH a lines']));
});

test('a reload and late answers leave the text, the caret and touched', async ({ form, page }) => {
  const release = api.hold();
  await form.field('Line').first().press('Tab');
  await form.type(form.field('Line').first(), 'pt', 1);
  api.rows.get('a')!.title = 'Theirs';
  await form.news();
  await expect(form.field('Title')).toHaveValue('Theirs');
  await page.keyboard.type('o');
  await form.expectLines('teapot*', 'rice*');

  release();
  await expectStatus(page, 'a: 0 unsaved');
  await page.keyboard.type('s');
  await form.expectLines('teapost*', 'rice*');
  await expect.poll(() => api.rows.get('a')!.lines[0].text).toBe('teapost');
});

test("typing in a new row goes on while it gets the server's id", async ({ form, page }) => {
  const release = api.hold();
  await form.click('New order');
  await form.field('Line').first().press('Tab');
  await form.type(form.field('City'), 'Oo', 1);
  release();
  await expectStatus(page, 'a,new: 0 unsaved');
  await page.keyboard.type('sl');
  await expect(form.field('City')).toHaveValue('Oslo');
  await form.expectLines('tea*', 'rice*');
  await expect.poll(() => api.rows.get('new')!.address.city).toBe('Oslo');

  await form.click('Undo');
  await expect.poll(() => api.rows.get('new')).toEqual(newOrder('new'));
  expect(new Set(api.saves.slice(1))).toEqual(new Set(['PATCH new address']));
});
