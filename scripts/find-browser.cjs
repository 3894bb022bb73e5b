const { existsSync } = require('node:fs');
const { delimiter, join } = require('node:path');

// Debian's Chromium without a window around the page, which runs a test in a third of the time.
// This is the program itself: its script in bin/ would leave it running when a test stops it.
const HEADLESS_SHELL = '../lib/chromium/chromium-headless-shell';
const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

function candidates() {
  const { PATH = '', PROGRAMFILES, LOCALAPPDATA } = process.env;
  const folders = PATH.split(delimiter);
  return [
    ...folders.map((folder) => join(folder, HEADLESS_SHELL)),
    ...folders.flatMap((folder) => COMMANDS.map((name) => join(folder, name))),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    ...[PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA]
      .filter(Boolean)
      .map((folder) => join(folder, 'Google/Chrome/Application/chrome.exe')),
  ];
}

/** The path of the browser to test in: `CHROME_BIN`, an installed one, or Playwright's own. */
function findBrowser() {
  const found = process.env.CHROME_BIN || candidates().find(existsSync);
  if (found) return found;
  const downloaded = require('@playwright/test').chromium.executablePath();
  return existsSync(downloaded) ? downloaded : undefined;
}

module.exports = { findBrowser };
