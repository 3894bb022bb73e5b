import { expect } from '@playwright/test';
import { test } from './form';

test.beforeEach(({ form }) => form.open('/draft'));

test('undo and redo go field by field, through objects and arrays', async ({ form, page }) => {
  await form.type(form.field('City'), 'Oslo');
  await form.type(form.field('Zip'), '0150');
  await form.type(form.field('Line').last(), ' flour');
  await form.field('Paid').check();
  await form.field('Paid').uncheck();
  await expect(page.locator('output')).toHaveText('Edit draft');

  await form.click('Undo');
  await expect(form.field('Paid')).toBeChecked();
  await form.click('Undo');
  await form.expectLines('tea', 'rice flour*');
  await form.click('Undo');
  await form.expectLines('tea', 'rice*');
  await form.click('Undo');
  await expect(form.field('Zip')).toHaveValue('');
  await expect(form.field('City')).toHaveValue('Oslo');
  await form.click('Undo');
  await expect(page.getByRole('button', { name: 'Undo' })).toBeDisabled();
  await form.click('Redo');
  await expect(form.field('City')).toHaveValue('Oslo');
});

test('an item keeps its touched when another is removed, and on undo', async ({ form }) => {
  await form.type(form.field('Line').last(), '!');
  await form.click('Remove line');
  await form.expectLines('rice!*');
  await form.click('Undo');
  await form.expectLines('tea', 'rice!*');
});

test('received data leaves the text, the caret and touched of a nested field', async ({
  form,
  page,
}) => {
  await form.field('City').press('Tab');
  await form.type(form.field('City'), 'Oo', 1);
  await form.news({ address: { city: 'Oo', zip: '0150' } });
  await expect(form.field('Zip')).toHaveValue('0150');
  await page.keyboard.type('sl');
  await expect(form.field('City')).toHaveValue('Oslo');
  await expect(form.field('City')).toHaveClass('touched');

  await form.click('Undo');
  await expect(form.field('City')).toHaveValue('');
  await expect(form.field('Zip')).toHaveValue('0150');
});

test('and of an item, when other items come and change', async ({ form, page }) => {
  await form.field('Line').first().press('Tab');
  await form.type(form.field('Line').last(), 's', 1);
  const texts = ['salt', 'green tea', 'rices'];
  await form.news({ lines: texts.map((text, id) => ({ id, text })) });
  await form.expectLines('salt', 'green tea*', 'rices');
  await page.keyboard.type(' cake');
  await form.expectLines('salt', 'green tea*', 'rice cakes');
});

test('a value that the form has tagged is transferred and persisted', async ({ form }) => {
  await expect(form.field('Title')).toHaveValue('Served');
  await form.type(form.field('Line').first(), 'pot');
  await form.open('/draft');
  await form.expectLines('teapot', 'rice');
});
