import { after, afterEach, before, describe } from 'node:test';
import { createPage } from './page.mjs';
import { dialogs } from './scenarios/dialogs.mjs';
import { drawing } from './scenarios/drawing.mjs';
import { forms } from './scenarios/forms.mjs';
import { keyboard } from './scenarios/keyboard.mjs';
import { pointer } from './scenarios/pointer.mjs';
import { startServer } from './server.mjs';

/** Declares the scenarios for one browser. They share its tab, each with a new application. */
export function describeSpinner(name, startBrowser, moreScenarios = []) {
  describe(`the spinner in ${name}`, () => {
    const page = { browserName: name };
    let server, browser;
    before(async () => {
      server = await startServer();
      browser = await startBrowser();
      await browser.goto(server.url);
      Object.assign(page, createPage(browser, server));
    });
    afterEach(() => page.expect('errors', []));
    after(() => Promise.all([browser?.close(), server?.close()]));

    const scenarios = [forms, pointer, keyboard, dialogs, drawing, ...moreScenarios];
    for (const declare of scenarios) declare(page);
  });
}
