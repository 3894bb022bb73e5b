import { Page, Route } from '@playwright/test';
import type { Stop } from '../../../projects/demo/src/app/model';
import { test as base, expect } from './fixtures';

/** Holds requests on their way to the real server, so that a test decides when and how each ends. */
export async function hold(page: Page, method: string | string[], path: string) {
  const waiting: Route[] = [];
  const matches = (url: URL) => `${url.pathname}/`.startsWith(`${path}/`);
  const handler = (route: Route) =>
    [method].flat().includes(route.request().method()) ? waiting.push(route) : route.fallback();
  await page.route(matches, handler);

  async function next() {
    await expect.poll(() => waiting.length, `a request to ${method} ${path}`).toBeGreaterThan(0);
    return waiting.shift()!;
  }
  async function send(outcome?: 'x-fail' | 'x-refuse') {
    const route = await next();
    const headers = { ...route.request().headers(), 'x-fail': 'false', 'x-latency': '0' };
    if (outcome) headers[outcome] = 'true';
    await route.continue({ headers });
  }
  return {
    waiting,
    next,
    pass: () => send(),
    fail: () => send('x-fail'),
    refuse: () => send('x-refuse'),
    stop: () => page.unroute(matches, handler),
  };
}

export const holdSaves = (page: Page) => hold(page, ['POST', 'PATCH', 'DELETE'], '/api/stops');

/** One character more than the server takes. */
export const LONG_NOTE =
  'Tram 28 to Graça, early, before the crowds, then down through Alfama for a lunch!';

export class PlannerPage {
  constructor(readonly page: Page) {}

  get search() {
    return this.page.getByRole('searchbox', { name: 'Add a city' });
  }

  get matches() {
    return this.page.getByRole('list', { name: 'Matching cities' }).getByRole('button');
  }

  get undo() {
    return this.page.getByRole('button', { name: /^Undo/ });
  }

  get redo() {
    return this.page.getByRole('button', { name: /^Redo/ });
  }

  /** The banner's text, about the stops that have failed to save. */
  get banner() {
    return this.page.locator('app-unsaved-banner').getByRole('alert');
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true });
  }

  note(city: string) {
    return this.page.getByLabel(`Note for ${city}`);
  }

  status(city: string) {
    return this.page.locator('app-stop-card', { hasText: city }).locator('app-save-status');
  }

  /** A pause in typing starts a new undo step, and a busy machine must not make one. */
  async stopTheClock() {
    await this.page.evaluate(() => {
      const now = Date.now();
      Date.now = () => now;
    });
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

  async remove(city: string) {
    await this.button(`Remove ${city}`).click();
    await this.endRemoveDelay();
  }

  /** Hides the page for a moment, which sends the removals that wait for an undo. */
  async endRemoveDelay() {
    await this.page.evaluate(() => {
      Object.defineProperty(document, 'visibilityState', { value: 'hidden', configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
      Reflect.deleteProperty(document, 'visibilityState');
      document.dispatchEvent(new Event('visibilitychange'));
    });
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

  /** The page shows these stops, and the server has them. */
  async expectSaved(...stops: string[]) {
    await this.saved();
    await this.expectStops(...stops);
    await this.expectOnServer(...stops);
  }

  async expectOnServer(...stops: string[]) {
    const saved: Stop[] = await (await this.page.request.get('/api/stops')).json();
    saved.sort((a, b) => a.rank - b.rank);
    expect(saved.map(({ city, nights, note }) => `${city.name} ${nights} ${note}`.trim())).toEqual(
      stops,
    );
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
