import assert from 'node:assert/strict';

const REPORT = 'test-report.json';

/** Runs every file in `specs` with `ng test`, which is Vitest and jsdom in a new application. */
export function runSpecs(app) {
  app.remove('src/specs');
  app.copy('specs', 'src/specs');
  runAndCount(
    app,
    `ng test --no-watch --reporters=json --reporters=default --output-file=${REPORT}`,
  );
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
