import { runSteps } from './run-steps.mjs';
import { ensureBrowser, ensurePackages, fail } from './setup.mjs';

const library = { command: 'npm run build' };
const specs = { command: 'npx ng test ngx-keel --code-coverage' };
const demo = { command: 'npx ng build demo', needs: [library] };
const ssrFixture = { command: 'node tests/ssr-fixture/build.mjs', needs: [library] };
const inNode = {
  command: 'node scripts/node-tests.mjs projects tests bench scripts',
  needs: [library],
};
const endToEnd = { command: 'npx playwright test', needs: [demo, ssrFixture] };

ensurePackages();
ensureBrowser();
const failed = await runSteps([library, specs, demo, ssrFixture, inNode, endToEnd]);
if (failed.length > 0) {
  fail(`These steps did not pass:\n  ${failed.map(({ command }) => command).join('\n  ')}`);
}
