// Compiles the examples and follows the relative links of the given pages, or of the whole manual.
import { existsSync } from 'node:fs';
import { compileErrors } from './examples.mjs';
import { brokenLinks } from './links.mjs';
import { examplesOf, manualPages, needsNewApplication } from './manual.mjs';

if (!existsSync('dist/ngx-keel')) {
  console.error('The examples compile against the built package: run `npm run build` first.');
  process.exit(1);
}

const pages = process.argv.length > 2 ? process.argv.slice(2) : manualPages();
const all = pages.flatMap(examplesOf);
const examples = all.filter((example) => !needsNewApplication(example));
const problems = [...compileErrors(examples), ...pages.flatMap(brokenLinks)];

problems.sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line);
for (const { file, line, message } of problems) console.error(`${file}:${line}: ${message}`);
console.log(`Pages: ${pages.length}. Examples: ${examples.length}. Problems: ${problems.length}.`);
console.log(`Examples left to \`npm run test:consumers -- 22\`: ${all.length - examples.length}.`);
process.exitCode = problems.length ? 1 : 0;
