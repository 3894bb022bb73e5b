import { after, afterEach, before, describe } from 'node:test';
import { createPage } from './page.mjs';
import { dialogs } from './scenarios/dialogs.mjs';
import { drawing } from './scenarios/drawing.mjs';
import { forms } from './scenarios/forms.mjs';
import { startServer } from './server.mjs';

/** Declares the scenarios for one browser. They share its tab, each with a new application. */
export function describeSpinner(name, startBrowser, moreScenarios = []) {
  describe(`the spinner in ${name}`, () => {
    const page = {};
    let server, browser;
    before(async () => {
      server = await startServer();
      browser = await startBrowser();
      await browser.goto(server.url);
      Object.assign(page, createPage(browser, server));
    });
    afterEach(() => page.expect('errors', []));
    after(() => Promise.all([browser?.close(), server?.close()]));

    for (const declare of [forms, dialogs, drawing, ...moreScenarios]) declare(page);
  });
}
