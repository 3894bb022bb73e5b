import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import { eventually } from './eventually.mjs';

// What an expression can use, besides `app`: the application's page, in app/main.ts.
const HELPERS = `
  const $ = (selector) => document.querySelector(selector);
  const box = (selector) => $(selector).getBoundingClientRect().toJSON();
  const style = (selector) => getComputedStyle($(selector));`;

/** What a scenario does and sees. Clicks and keys are the browser's own, as a user's are. */
export function createPage(browser, server) {
  const run = (expression) =>
    browser.evaluate(`(async () => { ${HELPERS} return (${expression}); })()`);
  const expect = (expression, expected) =>
    eventually(async () => assert.deepEqual(await run(expression), expected));
  const frame = 'await new Promise(requestAnimationFrame)';
  /** Lets the page render twice, and run the timers that were due. */
  const settle = () => run(`${frame}, ${frame}, await new Promise((done) => setTimeout(done))`);

  async function expectSpinner(shows) {
    await expect(`!!$('.keel-spinner')`, shows);
    await settle();
  }

  async function press(...chords) {
    for (const keys of chords.map((chord) => chord.split('+'))) {
      for (const key of keys) await browser.keyDown(key);
      for (const key of keys.toReversed()) await browser.keyUp(key);
    }
  }

  /** The middle of an element, or a point that many pixels to the right of it. */
  async function pointOn(selector, right = 0) {
    await expect(`!!$('${selector}')`, true);
    const { x, y, width, height } = await run(`box('${selector}')`);
    return [Math.round(x + width / 2 + right), Math.round(y + height / 2)];
  }

  const hover = async (selector, right) => browser.moveMouse(...(await pointOn(selector, right)));

  return {
    run,
    expect,
    settle,
    expectSpinner,
    press,
    type: (text) => press(...text),
    compose: browser.compose,
    accessibilityTree: browser.accessibilityTree,
    expectFocus: (id) => expect('document.activeElement.id', id),
    async mount(template) {
      server.answer(200);
      await run(`mount(${JSON.stringify(template)})`);
      await settle();
    },
    click: async (selector) => browser.click(...(await pointOn(selector))),
    /** Clicks with the 'middle' or the 'right' button. */
    auxClick: async (selector, button) => browser.auxClick(...(await pointOn(selector)), button),
    pressAccessKey: browser.pressAccessKey ?? ((key) => press(`Alt+${key}`)),
    hover,
    mouseDown: browser.mouseDown,
    mouseUp: browser.mouseUp,
    keyDown: browser.keyDown,
    keyUp: browser.keyUp,
    countTabs: browser.countTabs,
    wheel: async (selector) => browser.wheel(...(await pointOn(selector)), 120),
    async drag(from, to) {
      await hover(from);
      await browser.mouseDown();
      await hover(from, 10);
      for (const right of [10, 5, 0]) await hover(to, right);
      await browser.mouseUp();
    },
    /** Whether the browser's driver has that command. */
    can: (command) => !!browser[command],
    tap: async (selector) => browser.touch(await pointOn(selector)),
    async swipe(selector) {
      const [x, y] = await pointOn(selector);
      await browser.touch([x, y], [x + 20, y], [x + 40, y]);
    },
    dropFile: async (selector) =>
      browser.dropFile(...(await pointOn(selector)), fileURLToPath(import.meta.url)),
    /** Sets `app.busy`, and waits for its spinner to show or to go. */
    async setBusy(busy) {
      await run(`app.busy.set(${busy})`);
      await expectSpinner(busy);
    },
    /**
     * Checks that what the user does logs nothing under the spinner, and `expected` once that has
     * gone. The second half shows that the driver really makes the input.
     */
    async expectBlocked(operate, expected) {
      await this.setBusy(true);
      await operate();
      await settle();
      assert.deepEqual(await run('app.log'), []);
      await this.setBusy(false);
      await operate();
      await expect('[...new Set(app.log)]', expected);
    },
    /** Answers the application's open requests, once there is one. */
    async answer(status = 200) {
      await eventually(() => assert.ok(server.open.size, 'There is no request.'));
      server.answer(status);
    },
  };
}
