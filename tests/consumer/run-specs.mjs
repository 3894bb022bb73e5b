import assert from 'node:assert/strict';
import { readPage } from '../../scripts/docs/markdown.mjs';

const REPORT = 'test-report.json';

/** Runs `specs` and the manual's tests with `ng test`: Vitest and jsdom, in a new application. */
export function runSpecs(app) {
  app.remove('src/specs');
  app.copy('specs', 'src/specs');
  app.addManualExamples();
  runAndCount(
    app,
    `ng test --no-watch --reporters=json --reporters=default --output-file=${REPORT}`,
  );
}

/** Runs `jest` under stock jest-preset-angular, with the configuration that the manual gives. */
export function runJest(app) {
  const { code } = readPage('docs/testing.md').blocks.find(({ language }) => language === 'js');
  app.run(
    'npm install --no-save --no-audit --prefer-offline jest@30 jest-environment-jsdom@30 jest-preset-angular@17 @types/jest@30',
  );
  app.copy('jest', 'jest');
  app.write('jest/jest.config.js', code);
  runAndCount(app, `jest --config jest/jest.config.js --json --outputFile ${REPORT}`);
}

/** Runs tests that write a report in Jest's format, and prints the counts as Node's runner does. */
function runAndCount(app, command) {
  app.remove(REPORT);
  try {
    app.run(command);
    assert.ok(app.has(REPORT), `\`${command}\` wrote no report.`);
  } finally {
    if (app.has(REPORT)) {
      const { numPassedTests, numFailedTests } = JSON.parse(app.read(REPORT));
      console.log(`ℹ pass ${numPassedTests}\nℹ fail ${numFailedTests}`);
    }
  }
}
