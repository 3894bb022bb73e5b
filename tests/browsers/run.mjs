// Runs the spinner's scenarios in Firefox and WebKit. `npm test` runs them in Chromium.
// Usage: npm run test:browsers -- [firefox] [webkit] [--skip-build]
import { parseArgs } from 'node:util';
import { ensurePackages, fail, run } from '../../scripts/setup.mjs';
import { findFirefox, findWebKit } from './installed.mjs';

const BROWSERS = {
  firefox: { find: findFirefox, packages: 'firefox-esr' },
  webkit: { find: findWebKit, packages: 'webkit2gtk-driver xvfb xauth' },
};

const { values, positionals } = parseArgs({
  options: { 'skip-build': { type: 'boolean' } },
  allowPositionals: true,
});
const known = Object.keys(BROWSERS);
const wanted = positionals.length > 0 ? positionals : known;
if (wanted.some((name) => !known.includes(name))) fail(`Choose among ${known.join(', ')}.`);

const missing = () => wanted.filter((name) => !BROWSERS[name].find());
const packages = () =>
  missing()
    .map((name) => BROWSERS[name].packages)
    .join(' ');
if (missing().length > 0 && process.getuid?.() === 0) {
  run(
    'apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y ' +
      `--no-install-recommends fonts-dejavu-core ${packages()}`,
  );
}
if (missing().length > 0) {
  fail(
    `Could not find ${missing().join(' or ')}. On Debian: \`sudo apt-get install ${packages()}\`. ` +
      'FIREFOX_BIN can name a Firefox, and `npm run test:browsers -- firefox` runs it alone.',
  );
}

if (!values['skip-build']) {
  ensurePackages();
  if (!run('npm run build')) fail('Could not build the library.');
}
const files = wanted.map((name) => `tests/browsers/${name}.mjs`).join(' ');
if (!run(`node --test --test-concurrency=2 --test-reporter=spec ${files}`)) process.exitCode = 1;
