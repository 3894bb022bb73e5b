import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const onPath = (name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name));

/** The path of Firefox: `FIREFOX_BIN`, or an installed one. */
export function findFirefox() {
  const mac = '/Applications/Firefox.app/Contents/MacOS/firefox';
  const candidates = [...onPath('firefox-esr'), ...onPath('firefox'), mac];
  return process.env.FIREFOX_BIN || candidates.find(existsSync);
}

/** The path of WebKitGTK's browser, if its driver and a virtual display are installed too. */
export function findWebKit() {
  const tools = ['WebKitWebDriver', 'xvfb-run', 'xauth'];
  if (!tools.every((tool) => onPath(tool).some(existsSync))) return undefined;
  // Debian has it in a folder that is named after the processor.
  return ['/usr/libexec', ...readdirSync('/usr/lib').map((name) => `/usr/lib/${name}`)]
    .map((folder) => `${folder}/webkit2gtk-4.1/MiniBrowser`)
    .find(existsSync);
}
