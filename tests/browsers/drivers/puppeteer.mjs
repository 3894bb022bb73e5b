import { setTimeout } from 'node:timers/promises';
import puppeteer from 'puppeteer-core';

/** Starts Chromium or Firefox, and returns the few commands that the scenarios need. */
export async function startPuppeteer(options) {
  const browser = await puppeteer.launch({ timeout: 90_000, ...options });
  const page = await browser.newPage();
  const isChromium = options.browser !== 'firefox';

  async function pressAccessKey(key) {
    const modifiers = isChromium ? ['Alt'] : ['Alt', 'Shift'];
    for (const modifier of modifiers) await page.keyboard.down(modifier);
    // Chromium looks for an access key in the character, which Puppeteer leaves out under Alt.
    await page.keyboard.press(key, { text: key });
    for (const modifier of modifiers) await page.keyboard.up(modifier);
  }

  async function dropFile(x, y, path) {
    const data = { items: [], files: [path], dragOperationsMask: 1 };
    await page.mouse.dragEnter({ x, y }, data);
    await page.mouse.dragOver({ x, y }, data);
    await page.mouse.drop({ x, y }, data);
  }

  /** Types through an input method: each of `stages` replaces the last, and the last one stays. */
  async function compose(...stages) {
    const session = await page.createCDPSession();
    for (const text of stages) {
      const caret = { selectionStart: text.length, selectionEnd: text.length };
      await session.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key: 'Process' });
      await session.send('Input.imeSetComposition', { text, ...caret });
    }
    await session.send('Input.insertText', { text: stages.at(-1) });
    await session.detach();
  }

  return {
    goto: (url) => page.goto(url, { timeout: 90_000 }),
    evaluate: (expression) => page.evaluate(expression),
    click: (x, y) => page.mouse.click(x, y),
    auxClick: (x, y, button) => page.mouse.click(x, y, { button }),
    moveMouse: (x, y) => page.mouse.move(x, y),
    mouseDown: () => page.mouse.down(),
    mouseUp: () => page.mouse.up(),
    async wheel(x, y, deltaY) {
      await page.mouse.move(x, y);
      await page.mouse.wheel({ deltaY });
    },
    keyDown: (key) => page.keyboard.down(key),
    keyUp: (key) => page.keyboard.up(key),
    async touch([x, y], ...moves) {
      const finger = await page.touchscreen.touchStart(x, y);
      for (const point of moves) await finger.move(...point);
      // A finger that leaves while it moves starts a fling, and a tap that stops a fling is no click.
      if (moves.length) await setTimeout(150);
      await finger.end();
    },
    dropFile: isChromium && dropFile,
    compose: isChromium && compose,
    pressAccessKey,
    countTabs: async () => (await browser.pages()).length,
    accessibilityTree: () => page.accessibility.snapshot(),
    close: () => browser.close(),
  };
}
