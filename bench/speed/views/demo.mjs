// Measures the frame rate and the keystroke delay of the demo's cities page. README.md has the method.
import { chromium } from '@playwright/test';
import { extname } from 'node:path';
import { parseArgs } from 'node:util';
import { createApi } from '../../../projects/demo/server/api.mjs';
import { listen } from '../../../projects/demo/server/listen.mjs';
import { findBrowser } from '../../../scripts/find-browser.cjs';
import { ensureBrowser, fail, run } from '../../../scripts/setup.mjs';
import { sampleOtherWork } from '../report/other-work.mjs';
import { table } from '../report/page.mjs';
import { count, rounded } from '../report/tables.mjs';
import { publish, verdict } from './publish.mjs';

const { values: options } = parseArgs({
  options: { write: { type: 'boolean' }, 'skip-build': { type: 'boolean' } },
});
const SECONDS = 8;
const WORDS = ['santa', 'berg', 'york'];

/** Runs in the page: the time from each frame to the next, and the edits made meanwhile. */
async function watchFrames(seconds) {
  const { document, requestAnimationFrame } = globalThis;
  const counter = document.querySelector('[data-testid=totals] strong:last-of-type');
  const editsSoFar = () => Number(counter.textContent.replace(/\D/g, ''));
  const nextFrame = () => new Promise(requestAnimationFrame);
  const times = [await nextFrame()];
  const editsBefore = editsSoFar();
  while (times.at(-1) - times[0] < seconds * 1000) times.push(await nextFrame());
  return {
    gaps: times.slice(1).map((time, i) => time - times[i]),
    edits: editsSoFar() - editsBefore,
  };
}

/** Runs in the page: the time from the next key until a frame with another count has been drawn. */
function timeNextKey() {
  const { document, requestAnimationFrame } = globalThis;
  const found = () => document.querySelector('[role=table]').ariaRowCount;
  const before = found();
  globalThis.keyDelay = new Promise((resolve, reject) => {
    const listener = async ({ timeStamp }) => {
      do {
        // A task that is queued in a frame's callback runs once that frame has been drawn.
        await new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)));
        if (performance.now() - timeStamp > 10_000) return reject(new Error('A key did nothing.'));
      } while (found() === before);
      resolve(performance.now() - timeStamp);
    };
    document.addEventListener('keydown', listener, { once: true });
  });
}

async function measure(page) {
  await page.getByTestId('totals').getByText('135,233').waitFor();
  await page.getByRole('button', { name: 'Visitors' }).click();
  await page.locator('[aria-sort=descending]', { hasText: 'Visitors' }).waitFor();
  await page.waitForTimeout(2000);
  const frames = await page.evaluate(watchFrames, SECONDS);
  const delays = [];
  await page.getByRole('searchbox').focus();
  for (const key of WORDS.flatMap((word) => [...word, ...Array.from(word, () => 'Backspace')])) {
    await page.evaluate(timeNextKey);
    await page.keyboard.press(key);
    delays.push(await page.evaluate(() => globalThis.keyDelay));
    await page.waitForTimeout(150);
  }
  return { ...frames, delays: delays.sort((a, b) => a - b) };
}

function report({ gaps, edits, delays }) {
  const seconds = gaps.reduce((sum, gap) => sum + gap) / 1000;
  const [frameRate, editRate] = [gaps.length / seconds, Math.round(edits / seconds)];
  // The clock of the frames is not exact, and the edits come in bursts.
  const isMet = frameRate >= 59.5 && editRate >= 990;
  return table(
    ['Sorted by visitors', 'Result', 'Target', 'Verdict'],
    [
      [
        'Frames a second',
        `${frameRate.toFixed(1)}, at ${count(editRate)} edits a second`,
        '60, at 1,000',
        verdict(isMet),
      ],
      ['Longest frame', `${rounded(Math.max(...gaps))} ms`, '', ''],
      ['Keystroke, median', `${rounded(delays[delays.length >> 1])} ms`, '', ''],
      [`Keystroke, slowest of ${delays.length}`, `${rounded(delays.at(-1))} ms`, '', ''],
    ],
  );
}

if (!options['skip-build'] && !run('npm run build && npx ng build demo'))
  fail('Could not build the demo.');
ensureBrowser();
await sampleOtherWork();
const server = await listen(createApi());
const browser = await chromium.launch({ executablePath: findBrowser(), args: ['--disable-gpu'] });
try {
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  await page.route(
    ({ pathname }) => !pathname.startsWith('/api/'),
    (route) => {
      const { pathname } = new URL(route.request().url());
      return route.fulfill({
        path: `dist/demo/browser${extname(pathname) ? pathname : '/index.html'}`,
      });
    },
  );
  await page.goto(`${server.url}/cities`);
  await publish(
    'demo',
    report(await measure(page)),
    `Chromium ${browser.version()}`,
    options.write,
  );
} finally {
  await browser.close();
  await server.close();
}
