// A player is a contender at work on one case: in a Node process, or in a page of Chromium.
import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { findBrowser } from '../../scripts/find-browser.cjs';
import { ensureBrowser } from '../../scripts/setup.mjs';
import { HOME, NODE, OUT } from './prepare.mjs';

export function inNode(job, { profile }) {
  const name = Object.values(job).join('-');
  const execArgv = ['--expose-gc', '--max-old-space-size=4096', '--no-flush-bytecode'];
  // While the young generation grows, the first touch of each page costs more than a write does.
  execArgv.push('--min-semi-space-size=16', '--max-semi-space-size=16');
  if (profile)
    execArgv.push('--cpu-prof', `--cpu-prof-dir=${OUT}`, `--cpu-prof-name=${name}.cpuprofile`);
  const env = { ...process.env, NODE_COMPILE_CACHE: `${OUT}/compile-cache` };
  const child = fork(`${OUT}/${job.contender}.mjs`, { execPath: NODE, execArgv, env });
  const exit = once(child, 'exit');
  return {
    async ask(command, argument) {
      child.send([command, argument]);
      const [message] = await Promise.race([once(child, 'message'), exit]);
      if (!(message instanceof Object)) throw new Error(`${name} failed in ${command}.`);
      return message.answer;
    },
    close() {
      if (child.connected) child.disconnect();
      return exit;
    },
  };
}

/** Fills the `samples` of each entry. Players take turns, so that a slow spell falls on all alike. */
export async function takeTurns(entries, rounds, turnMs) {
  for (let round = 0; round < rounds; round++) {
    for (const { player, samples } of round % 2 ? entries.toReversed() : entries) {
      samples.push(await player.ask('sample', turnMs));
    }
  }
}

export function buildTable() {
  ensureBrowser();
  const ng = `${HOME}/node_modules/@angular/cli/bin/ng.js`;
  execFileSync(NODE, [ng, 'build'], {
    cwd: `${HOME}/table`,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}

export async function inChromium() {
  const { chromium } = await import('@playwright/test');
  const browser = await chromium.launch({ executablePath: findBrowser() });
  const page = await browser.newPage();
  await page.setContent('<app-table></app-table>');
  await page.addScriptTag({ path: `${OUT}/table/browser/main.js`, type: 'module' });
  await page.waitForFunction(() => globalThis.commands);
  return {
    browser: browser.version(),
    ask: (...call) =>
      page.evaluate(([name, argument]) => globalThis.commands[name](argument), call),
    close: () => browser.close(),
  };
}
