// Reads test output on standard input and prints the sum of every runner's closing counts.
import { text } from 'node:stream/consumers';
import { stripVTControlCharacters } from 'node:util';

const log = stripVTControlCharacters(await text(process.stdin));
const sum = (pattern) =>
  [...log.matchAll(pattern)].reduce((total, [, count]) => total + Number(count), 0);

const karmaFailed = sum(/: Executed \d+ of \d+ \((\d+) FAILED\)/g);
const karmaPassed = sum(/: Executed (\d+) of \d+/g) - karmaFailed;
const nodePassed = sum(/^[ℹ#] pass (\d+)$/gm);
const nodeFailed = sum(/^[ℹ#] (?:fail|cancelled) (\d+)$/gm);
const playwrightPassed = sum(/^ {2}(\d+) passed \(/gm);
const playwrightFailed = sum(/^ {2}(\d+) (?:failed|flaky|interrupted)$/gm);

const passed = karmaPassed + nodePassed + playwrightPassed;
const failed = karmaFailed + nodeFailed + playwrightFailed;
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
