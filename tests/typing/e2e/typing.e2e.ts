import { expect, test } from './fixtures';

for (const label of ['Plain', 'Area', 'Editable', 'Shadow', 'Material']) {
  test(`${label}: trimming and a refusal leave the typed text`, async ({ form, page, server }) => {
    await form.open();
    const field = await form.enter(label);
    await form.type(' Marie ');
    expect(server.orders[0].name).toBe('Ann Marie');
    await form.type('Smith');
    expect(server.orders[0].name).toBe('Ann Marie Smith');

    await page.keyboard.press('ControlOrMeta+a');
    await form.saving(() => page.keyboard.press('Backspace'));
    await expect(page.getByTestId('listed')).toHaveText('Ann Marie Smith');
    await form.type('Bob ');
    expect(server.orders[0].name).toBe('Bob');
    await form.expectText(field, 'Bob ');

    await page.keyboard.press('Tab');
    await form.expectText(field, 'Bob');
  });
}

for (const label of ['Price', 'Amount']) {
  test(`${label}: 1, a pause and 20 are stored as 120`, async ({ form, page, server }) => {
    await form.open();
    const field = await form.enter(label);
    await form.type('1');
    expect(server.orders[0].price).toBe('1.0');
    await form.type('20');
    expect(server.orders[0].price).toBe('120.0');
    await expect(field).toHaveValue('120');
    await page.keyboard.press('Tab');
    await expect(field).toHaveValue('120.0');
  });
}

test('a new item keeps its focus and text when it gets an id', async ({ form, page, server }) => {
  await form.open();
  const field = form.field('Line');
  await form.saving(async () => {
    await page.getByRole('button', { name: 'Add line' }).click();
    await field.pressSequentially('green ');
  });
  await form.type('tea');
  await expect(field).toBeFocused();
  expect(server.orders[0].lines).toEqual([{ id: expect.any(Number), text: 'green tea' }]);
});

test('a new row keeps the text when it gets an id', async ({ form, page, server }) => {
  await form.open();
  await form.saving(async () => {
    await page.getByRole('button', { name: 'New order' }).click();
    await expect(form.field('Plain')).toHaveValue('New');
    await form.enter('Plain');
    await page.keyboard.type(' York ');
  });
  await form.type('City');
  expect(server.orders[2].name).toBe('New York City');
});

test('a load changes the text only after 30 s without a key', async ({ form, page, server }) => {
  const load = async (name: string) => {
    server.orders[0].name = name;
    await page.evaluate(() =>
      dispatchEvent(new KeyboardEvent('keydown', { key: 'l', altKey: true })),
    );
    await expect(page.getByTestId('listed')).toHaveText(name);
  };
  await form.open();
  const field = await form.enter('Plain');
  await form.type('e');
  await load('Early');
  await expect(field).toHaveValue('Anne');
  await page.clock.setFixedTime(30_001);
  await load('Late');
  await expect(field).toHaveValue('Late');
});

test('undo, redo and another row show in the focused field', async ({ form, page }) => {
  await form.open();
  const field = await form.enter('Material');
  await form.type('e ');
  await form.saving(() => page.keyboard.press('Alt+u'));
  await expect(field).toHaveValue('Ann');
  await form.saving(() => page.keyboard.press('Alt+r'));
  await expect(field).toHaveValue('Anne');
  await form.type('t ');
  await page.keyboard.press('Alt+n');
  await expect(field).toHaveValue('Ben');
  await expect(field).toBeFocused();
});

test('writing another field does not send refused text again', async ({ form, page, server }) => {
  await form.open();
  await form.saving(() => form.field('Plain').clear());
  await form.saving(() => page.keyboard.press('Alt+p'));
  expect(server.saves).toEqual([{ name: '' }, { price: 9 }]);
  await expect(form.field('Amount')).toHaveValue('9.0');
  await expect(form.field('Plain')).toHaveValue('');
});

test('a focused checkbox and select show their rollback', async ({ form, page, server }) => {
  await form.open();
  await form.saving(() => form.field('Paid').press('Space'));
  await expect(form.field('Paid')).not.toBeChecked();
  await form.field('Size').focus();
  await form.saving(() => page.keyboard.press('x'));
  await expect(form.field('Size')).toHaveValue('S');
  expect(server.saves).toEqual([{ paid: true }, { size: 'XL' }]);
});

for (const query of ['', '?zone']) {
  test(`removing the field ends the hold ${query && 'with zone.js'}`, async ({ form, page }) => {
    await form.open(query);
    await form.enter('Plain');
    await form.type('e ');
    await expect(page.getByTestId('shown')).toHaveText('[Anne ]');
    await page.keyboard.press('Alt+x');
    await expect(page.getByTestId('shown')).toHaveText('[Anne]');
  });
}
