import { expect, Page } from '@playwright/test';
import type { Options } from '../app/options';
import { Backend } from './backend';

/** A row as both sides can agree on it: SQLite has 7.5 where a field shows "7.50". */
const orderOf = ({ id, name, price }: any) => ({
  id: Number(id),
  text: `${name} ${Number(price)}`,
});
const byId = (rows: any[]) => rows.map(orderOf).sort((a, b) => a.id - b.id);

interface Named {
  id: number;
  name: string;
}
const byName = (a: Named, b: Named) => a.name.localeCompare(b.name);

interface Pending {
  screen: string[];
  database: string[];
  unsaved: number;
}

/** What a user does on the page, and what the page and the database then hold. */
export class Shop {
  /** Every request of the page but the loads, as its method and its path. */
  readonly saves: string[] = [];

  constructor(
    private readonly page: Page,
    private readonly backend: Backend,
  ) {
    page.on('request', (request) => {
      const path = new URL(request.url()).pathname.replace(/\/$/, '');
      if (request.method() !== 'GET') this.saves.push(`${request.method()} ${path}`);
    });
  }

  /** Opens the page with the framework's own options, and these. */
  async open({ rest, ...others }: Options = {}) {
    const own: Options = this.backend.options;
    const options = JSON.stringify({ ...own, ...others, rest: { ...own.rest, ...rest } });
    await this.page.goto(`/shop?${new URLSearchParams({ options })}`);
  }

  signIn = () => this.page.request.get('/sign-in', { failOnStatusCode: true });
  expireSession = () => this.page.context().clearCookies({ name: 'sessionid' });

  /** Replaces a table's rows, through the API and without the library. */
  async seed(table: string, rows: object[]) {
    const { rest, xsrf }: Options = this.backend.options;
    const end = rest?.trailingSlash ? '/' : '';
    const cookies = await this.page.context().cookies();
    const token = cookies.find(({ name }) => name === xsrf?.cookieName);
    const options = {
      failOnStatusCode: true,
      headers: token && { [xsrf!.headerName]: token.value },
    };
    for (const { id } of await this.backend.rowsOf(table)) {
      await this.page.request.delete(`/${table}/${id}${end}`, options);
    }
    for (const data of rows) await this.page.request.post(`/${table}${end}`, { ...options, data });
  }

  items = (list: string) => this.page.getByRole('list', { name: list }).getByRole('listitem');
  field = (row: number, name: string) => this.items('orders').nth(row).getByLabel(name);
  click = (name: string, nth = 0) => this.page.getByRole('button', { name }).nth(nth).click();

  /** Keeps the next request of this method in the browser, from `sent` until `release()`. */
  async hold(method: string) {
    let release!: () => void;
    const released = new Promise<void>((resolve) => (release = resolve));
    await this.page.route('/orders**', async (route) => {
      if (route.request().method() === method) await released;
      await route.fallback();
    });
    return { sent: this.page.waitForRequest((request) => request.method() === method), release };
  }

  /**
   * Replaces a field's text with real keys, and pauses after each piece until the server has
   * answered. An empty piece is the Delete key.
   */
  async type(row: number, name: string, ...pieces: string[]) {
    await this.field(row, name).selectText();
    for (const piece of pieces) {
      const answered = this.page.waitForResponse(
        (response) => response.request().method() === 'PATCH',
      );
      await (piece ? this.page.keyboard.type(piece) : this.page.keyboard.press('Delete'));
      await answered;
      await this.expectUnsaved(0);
    }
    await this.field(row, name).blur();
  }

  expectUnsaved = (count: number) =>
    expect(this.page.getByRole('status')).toHaveText(`${count} unsaved`);

  expectStalled = (count: number) =>
    expect(this.page.getByTestId('stalled')).toHaveText(`${count}`);

  /** Every refusal so far, as its action, its status and its field errors. */
  expectRefusals = (...refusals: string[]) => expect(this.items('refusals')).toHaveText(refusals);

  /** Nothing is unsaved, the screen shows these orders, and the database has the same under the same ids. */
  async expectOrders(...orders: string[]) {
    await expect(async () => {
      const shown = await this.shownOrders();
      expect(shown.map((row) => orderOf(row).text)).toEqual(orders);
      expect(await this.page.getByRole('status').textContent()).toBe('0 unsaved');
      expect(byId(await this.backend.rowsOf('orders'))).toEqual(byId(shown));
    }).toPass({ timeout: 30_000, intervals: [100, 250] });
  }

  /** The screen and the database differ as given, and the page counts the rows that do. */
  async expectPending({ screen, database, unsaved }: Pending) {
    await this.expectUnsaved(unsaved);
    expect((await this.shownOrders()).map((row) => orderOf(row).text)).toEqual(screen);
    expect(byId(await this.backend.rowsOf('orders')).map(({ text }) => text)).toEqual(database);
  }

  /**
   * On the page of a query: nothing is unsaved or refused, the screen shows these orders with their
   * lines, as "Ada Milk Tea", and the database has the same under the same ids. Beyond them it has
   * only the orders that are `notLoaded`.
   */
  async expectQuery(orders: string[], notLoaded: string[] = []) {
    await expect(async () => {
      const shown = await this.shownWithLines();
      const namesOf = (rows: Named[]) => rows.map(({ name }) => name).join(' ');
      expect(shown.map(namesOf)).toEqual(orders);
      expect(await this.page.getByRole('status').textContent()).toBe('0 unsaved');

      const stored = await this.storedWithLines();
      const isLoaded = (order: Named[]) => !notLoaded.includes(namesOf(order));
      expect(stored.filter(isLoaded)).toEqual(shown.sort(([a], [b]) => a.id - b.id));
      expect(stored).toHaveLength(orders.length + notLoaded.length);
    }).toPass({ timeout: 30_000, intervals: [100, 250] });
    await this.expectRefusals();
  }

  /** Each order, and after it its lines by name, since the server gives ids to lines in any order. */
  private async shownWithLines(): Promise<Named[][]> {
    const orders = await this.items('orders').evaluateAll((items) =>
      items.map((item) =>
        Array.from(item.querySelectorAll('data'), ({ value, textContent }) => ({
          id: Number(value),
          name: textContent!,
        })),
      ),
    );
    return orders.map(([order, ...lines]) => [order, ...lines.sort(byName)]);
  }

  /** The same from the database, whose foreign key leaves no line without an order. */
  private async storedWithLines(): Promise<Named[][]> {
    const lines = await this.backend.rowsOf('lines');
    return (await this.backend.rowsOf('orders')).map(({ id, name }) => [
      { id, name },
      ...lines
        .filter((line) => line.order_id === id)
        .map((line) => ({ id: line.id, name: line.item }))
        .sort(byName),
    ]);
  }

  private shownOrders() {
    return this.items('orders').evaluateAll((items) =>
      items.map((item) =>
        Object.fromEntries(
          Array.from(item.querySelectorAll('input'), (field) => [field.ariaLabel, field.value]),
        ),
      ),
    );
  }
}
