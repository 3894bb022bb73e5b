import { test as base, expect } from '@playwright/test';
import { startServer } from '../../../examples/back-office/server/server.mjs';

/** Longer than the application's `refresh` and `removeDelay`. */
const A_WHILE = 11_000;

/** The back office, as a user works it. */
class Office {
  /** Each request that changes something, with its response's status: `PATCH /orders/5 200`. */
  writes = [];

  constructor(page, server) {
    this.page = page;
    this.server = server;
    this.database = server.database;
    this.heading = page.getByRole('heading', { level: 1 });
    this.customers = page.getByRole('table').getByRole('link');
    this.range = page.locator('.mat-mdc-paginator-range-label');
    this.banner = page.locator('app-unsaved-banner').getByRole('alert');
    this.snackBar = page.locator('mat-snack-bar-container');
    page.on('response', (response) => {
      const path = new URL(response.url()).pathname.replace('/api', '');
      const method = response.request().method();
      if (method !== 'GET') this.writes.push(`${method} ${path} ${response.status()}`);
    });
  }

  async open(path) {
    await signIn(this.page.request, this.server);
    await this.page.goto(this.server.address + path);
  }

  async signInAtDialog(password = 'demo') {
    await this.field('Password').fill(password);
    await this.click('Sign in');
  }

  field(name) {
    return this.page.getByLabel(name, { exact: true });
  }

  /** The message under a field. */
  messageAt(name) {
    return this.page.locator('mat-form-field', { has: this.field(name) }).locator('mat-error');
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  click(name) {
    return this.button(name).click();
  }

  follow(name) {
    return this.page.getByRole('link', { name, exact: true }).click();
  }

  /** Lets polling and delayed removals come due. */
  waitAWhile() {
    return this.page.clock.fastForward(A_WHILE);
  }

  expectSaved() {
    return expect(this.page.getByRole('banner').getByRole('status')).toHaveText('All saved');
  }

  expectItems(...items) {
    const read = (inputs) => inputs.map(({ value }) => value);
    return expect.poll(() => this.field('Item').evaluateAll(read)).toEqual(items);
  }

  /** The server's lines of an order, such as `20 Labels`, sorted: lines are created side by side. */
  linesOf(orderId) {
    const lines = this.database.lines.rows.filter((line) => line.orderId === orderId);
    return lines.map(({ quantity, item }) => `${quantity} ${item}`).sort();
  }
}

function signIn(request, { address }) {
  return request.post(`${address}/api/session`, { data: { password: 'demo' } });
}

export const test = base.extend({
  office: async ({ page }, use) => {
    const server = await startServer(process.env.BACK_OFFICE_BUILD);
    const problems = [];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => {
      // The browser logs each request that fails.
      const isRequest = message.text().startsWith('Failed to load resource');
      if (['error', 'warning'].includes(message.type()) && !isRequest)
        problems.push(message.text());
    });
    await page.clock.install();
    await use(new Office(page, server));
    server.stop();
    expect(problems).toEqual([]);
  },

  /** Makes a request in a session of its own. */
  colleague: async ({ office, request }, use) => {
    await signIn(request, office.server);
    await use((method, path, data) =>
      request.fetch(`${office.server.address}/api${path}`, {
        method,
        data,
        failOnStatusCode: true,
      }),
    );
  },
});
