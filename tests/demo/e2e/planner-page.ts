import { Page, Route } from '@playwright/test';
import { test as base, expect } from './fixtures';

/** Holds requests on their way to the real server, so that a test decides when and how each ends. */
export async function hold(page: Page, method: string, path: string) {
  const waiting: Route[] = [];
  const matches = (url: URL) => url.pathname === path;
  const handler = (route: Route) =>
    route.request().method() === method ? waiting.push(route) : route.fallback();
  await page.route(matches, handler);

  async function next() {
    await expect.poll(() => waiting.length, `a request to ${method} ${path}`).toBeGreaterThan(0);
    return waiting.shift()!;
  }
  async function send(fail: boolean) {
    const route = await next();
    const headers = { ...route.request().headers(), 'x-fail': `${fail}`, 'x-latency': '0' };
    await route.continue({ headers });
  }
  return {
    waiting,
    next,
    pass: () => send(false),
    fail: () => send(true),
    stop: () => page.unroute(matches, handler),
  };
}

export class PlannerPage {
  constructor(readonly page: Page) {}

  get search() {
    return this.page.getByRole('searchbox', { name: 'Add a city' });
  }

  get matches() {
    return this.page.getByRole('list', { name: 'Matching cities' }).getByRole('button');
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true });
  }

  note(city: string) {
    return this.page.getByLabel(`Note for ${city}`);
  }

  async open() {
    await this.page.goto('/');
    await expect(this.search).toBeVisible();
    await this.page.getByLabel('Latency').selectOption('None');
  }

  async add(...cities: string[]) {
    for (const city of cities) {
      await this.search.fill(city);
      await this.matches.filter({ hasText: city }).first().click();
    }
  }

  async saved() {
    // The status follows an edit only with the next frame.
    await this.page.evaluate(() => new Promise(requestAnimationFrame));
    await expect(this.page.getByText('Up to date')).toBeVisible();
  }

  /** Each stop on the page, as "Lisbon 2" or "Lisbon 2 its note". */
  stops() {
    return this.page.locator('app-stop-card').evaluateAll((cards) =>
      cards.map((card) => {
        const name = card.querySelector('h2')!.textContent;
        const nights = parseInt(card.querySelector('output')!.textContent!);
        return `${name} ${nights} ${card.querySelector('textarea')!.value}`.trim();
      }),
    );
  }

  async expectStops(...stops: string[]) {
    await expect.poll(() => this.stops(), 'the stops on the page').toEqual(stops);
  }

  /** The page shows these stops, and so does a second one that has only the server to go by. */
  async expectSaved(...stops: string[]) {
    await this.saved();
    await this.expectStops(...stops);
    const other = new PlannerPage(await this.page.context().newPage());
    await other.open();
    await other.expectStops(...stops);
    await other.page.close();
  }
}

export const test = base.extend<{ planner: PlannerPage }>({
  planner: async ({ page }, use) => {
    const planner = new PlannerPage(page);
    await planner.open();
    await use(planner);
  },
});

export { expect };
