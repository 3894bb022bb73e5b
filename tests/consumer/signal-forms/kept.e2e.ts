import { readFileSync } from 'node:fs';
import { expect, Locator, Page } from '@playwright/test';
import { newOrder, Order } from './app/order';
import { test } from './form';

let stored: Order;
/** Messages that the server adds to each refusal. */
let otherErrors: Record<string, string[]>;

/** Refuses a city or a line of two letters, with a body like Laravel's. */
async function serve(page: Page): Promise<void> {
  await page.route(/\/api\/orders/, (route, request) => {
    if (request.method() === 'GET') return route.fulfill({ json: [stored] });
    const row: Order = { ...stored, ...request.postDataJSON() };
    const errors = [
      ['address.city', row.address.city],
      ...row.lines.map(({ text }, index) => [`lines.${index}.text`, text]),
    ]
      .filter(([, text]) => text.length === 2)
      .map(([path, text]) => [path, [`${text} is too short.`]]);
    if (!errors.length) return route.fulfill({ json: (stored = row) });
    const json = { errors: { ...Object.fromEntries(errors), ...otherErrors } };
    return route.fulfill({ status: 422, json });
  });
}

const messagesAt = (field: Locator): Locator => field.locator('+ app-messages').getByRole('alert');
const expectStatus = (page: Page, text: string): Promise<void> =>
  expect(page.getByTestId('status')).toHaveText(text);

test.beforeEach(async ({ form, page }) => {
  stored = { ...newOrder('a'), address: { city: 'Lima', zip: '' } };
  otherErrors = {};
  await serve(page);
  await form.open('/kept');
});

test("the page uses the manual's recipe", () => {
  const recipeIn = (file: string): string =>
    /order = form\(.*?\n {2}\);/s.exec(readFileSync(file, 'utf8'))![0];
  expect(recipeIn('tests/consumer/signal-forms/app/kept-page.ts')).toBe(
    recipeIn('docs/failed-saves.md'),
  );
});

test('a 422 shows at a nested field and at an item, and typing on mends it', async ({
  form,
  page,
}) => {
  const [title, city, line] = [form.field('Title'), form.field('City'), form.field('Line').last()];
  await city.fill('Os');
  await line.fill('oi');
  await form.type(title, 'Lunch');
  await expect(messagesAt(city)).toHaveText(['Os is too short.']);
  await expect(messagesAt(line)).toHaveText(['oi is too short.']);
  await expectStatus(page, 'stalled');
  await expect(page.getByRole('alert')).toHaveCount(2);
  await expect(title).toHaveValue('Lunch');
  expect(stored.title).toBe('');

  await form.type(city, 'lo');
  await expect(messagesAt(city)).toHaveCount(0);
  await expect(messagesAt(line)).toHaveText(['oi is too short.']);
  await form.type(line, 'l');
  await expectStatus(page, 'saved');
  await expect(page.getByRole('alert')).toHaveCount(0);
  expect(stored).toMatchObject({
    title: 'Lunch',
    address: { city: 'Oslo' },
    lines: [{ text: 'tea' }, { text: 'oil' }],
  });
});

test('a message for no field, or for an unknown one, is on the form', async ({ form, page }) => {
  otherErrors = {
    '': ['The shop is closed.', 'Try on Monday.'],
    name: ['No name.'],
    'address.street': ['No street.'],
    'lines.7.text': ['No such line.'],
    'buyer.phone.code': ['No code.'],
  };
  await form.field('City').fill('Os');
  await expect(page.locator('app-messages').first().getByRole('alert')).toHaveText([
    'The shop is closed. Try on Monday.',
    'No name.',
    'No street.',
    'No such line.',
    'No code.',
  ]);
  await expect(messagesAt(form.field('City'))).toHaveText(['Os is too short.']);
});

for (const [name, value] of [
  ['City', 'Lima'],
  ['Line', 'rice'],
]) {
  test(`discard shows the server's value in the focused ${name} at once`, async ({
    form,
    page,
  }) => {
    const field = form.field(name).last();
    await field.fill('Os');
    await expect(messagesAt(field)).toHaveText(['Os is too short.']);
    await page.keyboard.press('Escape');
    await expect(field).toHaveValue(value);
    await expect(field).toBeFocused();
    await expect(page.getByRole('alert')).toHaveCount(0);
    await expectStatus(page, 'saved');
  });
}
