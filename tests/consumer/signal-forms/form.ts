import { test as base, expect, Locator, Page } from '@playwright/test';

/** The order form, as a user works it. */
export class Form {
  constructor(readonly page: Page) {}

  async open(path: string): Promise<void> {
    await this.page.goto(path);
    await expect(this.page.locator('form')).toHaveAttribute('data-live', 'true');
  }

  field(name: string): Locator {
    return this.page.getByLabel(name);
  }

  click(name: string): Promise<void> {
    return this.page.getByRole('button', { name }).click();
  }

  /** Types at the end of a field, and leaves the caret `back` characters before it. */
  async type(field: Locator, text: string, back = 0): Promise<void> {
    await field.press('End');
    await this.page.keyboard.type(text);
    for (let i = 0; i < back; i++) await this.page.keyboard.press('ArrowLeft');
  }

  /** Makes the page take in data from outside, with no click that would move the focus. */
  news(detail?: object): Promise<boolean> {
    return this.page.evaluate(
      (detail) => dispatchEvent(new CustomEvent('news', { detail })),
      detail,
    );
  }

  async expectLines(...texts: string[]): Promise<void> {
    const read = (inputs: HTMLInputElement[]): string[] =>
      inputs.map(({ value, classList }) => (classList.contains('touched') ? `${value}*` : value));
    await expect.poll(() => this.field('Line').evaluateAll(read), '* marks touched').toEqual(texts);
  }
}

export const test = base.extend<{ form: Form }>({
  form: async ({ page }, use) => {
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => {
      // The browser logs each refusal.
      const isRefusal = /status of 422/.test(message.text());
      if (message.type() === 'error' && !isRefusal) errors.push(message.text());
    });
    // The date stands still, so a slow machine makes no pause between keystrokes.
    await page.clock.setFixedTime(0);
    await use(new Form(page));
    expect(errors).toEqual([]);
  },
});
