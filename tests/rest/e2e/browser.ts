import { test as base, expect } from '@playwright/test';

/** An error or a warning in the browser fails the test, unless it is the test's `expectedWarning`. */
export const test = base.extend<{ expectedWarning: RegExp | undefined }>({
  expectedWarning: [undefined, { option: true }],
  page: async ({ page, expectedWarning }, use) => {
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (line) => {
      // The browser logs each error status, and tests ask for those.
      const isStatus = line.text().includes('the server responded with a status');
      if (/error|warning/.test(line.type()) && !isStatus) faults.push(line.text());
    });
    await use(page);
    expect(faults).toEqual(expectedWarning ? [expect.stringMatching(expectedWarning)] : []);
  },
});
