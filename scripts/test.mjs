import { readdirSync } from 'node:fs';
import { ensureBrowser, ensurePackages, fail, run } from './setup.mjs';

// Node 20's test runner takes no glob.
function nodeTestsIn(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) return entry.name === 'node_modules' ? [] : nodeTestsIn(path);
    return entry.name.endsWith('.test.mjs') ? [path] : [];
  });
}

const steps = [
  'npm run build',
  'npx ng test ngx-keel --code-coverage',
  `node --test --test-reporter=spec ${['projects', 'tests', 'bench', 'scripts'].flatMap(nodeTestsIn).join(' ')}`,
  'npx ng build demo',
  'node tests/ssr-fixture/build.mjs',
  'npx playwright test',
];

ensurePackages();
ensureBrowser();
const failed = steps.filter((step) => !run(step));
if (failed.length > 0) fail(`These steps failed:\n  ${failed.join('\n  ')}`);
