import { expect, Page } from '@playwright/test';
import { newOrder, Order } from './app/order';
import { Form, test } from './form';

/** A REST API that trims, formats, refuses and gives items ids. Its saves can be held up. */
class Api {
  readonly rows = new Map([['a', newOrder('a')]]);
  readonly saves: string[] = [];
  #lastLineId = 2;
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
      const row = { ...this.rows.get(id), ...request.postDataJSON(), id };
      row.price &&= Number(row.price).toFixed(1);
      row.lines = (row as Order).lines.map((line) => ({
        id: line.id ?? ++this.#lastLineId,
        text: line.text.trim(),
      }));
      if (!row.lines[0].text) return route.fulfill({ status: 422, json: { lines: ['is blank'] } });
      this.rows.set(id, row);
      await route.fulfill({ json: row });
    });
  }
}

let api: Api;
const expectStatus = (page: Page, text: string): Promise<void> =>
  expect(page.getByTestId('status')).toHaveText(text);

/** Does something that is saved, and pauses until the page shows the last response. */
async function saving({ page }: Form, act: () => Promise<unknown>): Promise<void> {
  const release = api.hold();
  await act();
  await expectStatus(page, 'a: 1 unsaved');
  release();
  await expectStatus(page, 'a: 0 unsaved');
}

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

test('1, a pause and 20 are stored as 120', async ({ form, page }) => {
  await form.field('Price').press('ControlOrMeta+a');
  await saving(form, () => page.keyboard.type('1'));
  expect(api.rows.get('a')!.price).toBe('1.0');
  await saving(form, () => page.keyboard.type('20'));
  expect(api.rows.get('a')!.price).toBe('120.0');
  await expect(form.field('Price')).toHaveValue('120');
  await page.keyboard.press('Tab');
  await expect(form.field('Price')).toHaveValue('120.0');
});

test('a new item keeps its focus and text when it gets an id', async ({ form, page }) => {
  const line = form.field('Line').nth(2);
  await saving(form, async () => {
    await form.click('Add line');
    await form.type(line, 'olive ');
  });
  await expect(line).toBeFocused();
  await saving(form, () => page.keyboard.type('oil'));
  expect(api.rows.get('a')!.lines[2]).toEqual({ id: expect.any(Number), text: 'olive oil' });
});

test('a new item keeps the focus also before the first key', async ({ form }) => {
  const line = form.field('Line').nth(2);
  await saving(form, async () => {
    await form.click('Add line');
    await line.focus();
  });
  await expect(line).toBeFocused();
});

test('an item keeps its focus and text through a rollback', async ({ form, page }) => {
  await saving(form, async () => {
    await form.type(form.field('Line').first(), 's');
    await expect.poll(() => api.saves.length).toBe(1);
    await form.field('Line').first().clear();
  });
  expect(api.rows.get('a')!.lines[0].text).toBe('teas');
  await expect(form.field('Line').first()).toBeFocused();
  await saving(form, () => page.keyboard.type('oil'));
  expect(api.rows.get('a')!.lines[0].text).toBe('oil');
});
