import assert from 'node:assert/strict';
import { join } from 'node:path';
import { run } from '../../scripts/setup.mjs';

const MATERIAL = '22.3.2';
const ROOT = 'projects/back-office';

/** Builds examples/back-office as a second project of the application, and drives it in Chromium. */
export function runBackOffice(app) {
  if (!app.has('node_modules/@angular/material')) {
    const packages = `@angular/material@${MATERIAL} @angular/cdk@${MATERIAL}`;
    app.run(`npm install --no-audit --prefer-offline ${packages}`);
  }
  addProject(app);
  assert.doesNotMatch(app.run('ng build back-office'), /warning/i);

  process.env.BACK_OFFICE_BUILD = join(app.root, 'dist/back-office/browser');
  if (!run('npx playwright test --config tests/consumer/back-office'))
    throw new Error('The tests of the back office failed.');
}

function addProject(app) {
  app.remove(ROOT);
  app.copy('../../examples/back-office/src', `${ROOT}/src`);
  // The `page` check has checked the library's declarations, and Material's take long.
  const compilerOptions = { skipLibCheck: true };
  const tsconfig = { extends: '../../tsconfig.json', compilerOptions, include: ['src/**/*.ts'] };
  app.write(`${ROOT}/tsconfig.json`, JSON.stringify(tsconfig));

  const options = {
    browser: `${ROOT}/src/main.ts`,
    tsConfig: `${ROOT}/tsconfig.json`,
    styles: [`${ROOT}/src/styles.scss`],
    // A development build, so that a warning of Angular or of the library fails a test.
    optimization: false,
  };
  const workspace = JSON.parse(app.read('angular.json'));
  workspace.projects['back-office'] = {
    projectType: 'application',
    root: ROOT,
    sourceRoot: `${ROOT}/src`,
    architect: { build: { builder: '@angular/build:application', options } },
  };
  app.write('angular.json', JSON.stringify(workspace, null, 2));
}
