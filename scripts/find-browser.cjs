const { existsSync } = require('node:fs');
const { delimiter, join } = require('node:path');

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

function candidates() {
  const { PATH = '', PROGRAMFILES, LOCALAPPDATA } = process.env;
  return [
    ...PATH.split(delimiter).flatMap((folder) => COMMANDS.map((name) => join(folder, name))),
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
