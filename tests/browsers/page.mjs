import assert from 'node:assert/strict';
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
    for (const chord of chords) await browser.press(chord.split('+'));
  }

  return {
    run,
    expect,
    settle,
    expectSpinner,
    press,
    type: (text) => press(...text),
    accessibilityTree: browser.accessibilityTree,
    expectFocus: (id) => expect('document.activeElement.id', id),
    async mount(template) {
      server.answer(200);
      await run(`mount(${JSON.stringify(template)})`);
      await settle();
    },
    async click(selector) {
      await expect(`!!$('${selector}')`, true);
      const { x, y, width, height } = await run(`box('${selector}')`);
      await browser.click(Math.round(x + width / 2), Math.round(y + height / 2));
    },
    /** Sets `app.busy`, and waits for its spinner to show or to go. */
    async setBusy(busy) {
      await run(`app.busy.set(${busy})`);
      await expectSpinner(busy);
    },
    /** Answers the application's open requests, once there is one. */
    async answer(status = 200) {
      await eventually(() => assert.ok(server.open.size, 'There is no request.'));
      server.answer(status);
    },
  };
}
