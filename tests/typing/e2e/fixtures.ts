import { test as base, expect, Locator, Page } from '@playwright/test';
import { join } from 'node:path';
import { bundle } from '../../shared/bundle.mjs';
import { serve } from './server';

type Server = Awaited<ReturnType<typeof serve>>;

/** The order form, as a user works it. */
class Form {
  constructor(
    readonly page: Page,
    readonly server: Server,
  ) {}

  async open(query = '') {
    await this.page.goto(this.server.url + query);
    await expect(this.field('Plain')).toHaveValue('Ann');
  }

  field(label: string) {
    return this.page.getByLabel(label, { exact: true });
  }

  /** Puts the caret at the end of a field. */
  async enter(label: string) {
    await this.field(label).press('End');
    return this.field(label);
  }

  /** Does something that is saved, and pauses until the page shows the last response. */
  async saving(act: () => Promise<unknown>) {
    const release = this.server.holdSaves();
    await act();
    await expect(this.page.getByTestId('unsaved')).toHaveText('1');
    release();
    await expect(this.page.getByTestId('unsaved')).toHaveText('0');
  }

  type(text: string) {
    return this.saving(() => this.page.keyboard.type(text));
  }

  async expectText(field: Locator, text: string) {
    const read = (control: any) => control.value ?? control.textContent;
    await expect.poll(() => field.evaluate(read)).toBe(text);
  }
}

/** Gives each test a server of its own. An uncaught error or one of Angular's fails the test. */
export const test = base.extend<{ server: Server; form: Form }, { script: string }>({
  script: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads dependencies from this pattern.
    async ({}, use) => use(await bundle(join(__dirname, '../app/main.ts'))),
    { scope: 'worker' },
  ],
  server: async ({ script }, use) => {
    const server = await serve(script);
    await use(server);
    await server.close();
  },
  form: async ({ page, server }, use) => {
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (line) => line.text().startsWith('ERROR') && faults.push(line.text()));
    // The date stands still, so a slow machine makes no pause between keys.
    await page.clock.setFixedTime(0);
    await use(new Form(page, server));
    expect(faults).toEqual([]);
  },
});

export { expect };
