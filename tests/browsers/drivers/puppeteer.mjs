import puppeteer from 'puppeteer-core';

/** Starts Chromium or Firefox, and returns the few commands that the scenarios need. */
export async function startPuppeteer(options) {
  const browser = await puppeteer.launch({ timeout: 90_000, ...options });
  const page = await browser.newPage();
  return {
    goto: (url) => page.goto(url, { timeout: 90_000 }),
    evaluate: (expression) => page.evaluate(expression),
    click: (x, y) => page.mouse.click(x, y),
    async press(keys) {
      for (const key of keys) await page.keyboard.down(key);
      for (const key of keys.toReversed()) await page.keyboard.up(key);
    },
    accessibilityTree: () => page.accessibility.snapshot(),
    close: () => browser.close(),
  };
}
