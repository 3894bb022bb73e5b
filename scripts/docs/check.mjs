// Compiles the examples and follows the relative links of the given pages, or of the whole manual.
import { existsSync, readdirSync } from 'node:fs';
import { compileErrors } from './examples.mjs';
import { brokenLinks } from './links.mjs';
import { readPage } from './markdown.mjs';

function manual() {
  const docs = readdirSync('docs').filter((name) => name.endsWith('.md'));
  return ['README.md', ...docs.map((name) => `docs/${name}`)];
}

if (!existsSync('dist/ngx-keel')) {
  console.error('The examples compile against the built package: run `npm run build` first.');
  process.exit(1);
}

const files = process.argv.length > 2 ? process.argv.slice(2) : manual();
const pages = files.map((file) => ({ file, ...readPage(file) }));
const examples = pages.flatMap(({ file, examples }) => examples.map((one) => ({ file, ...one })));
const problems = [...compileErrors(examples), ...pages.flatMap(brokenLinks)];

problems.sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line);
for (const { file, line, message } of problems) console.error(`${file}:${line}: ${message}`);
console.log(`Pages: ${pages.length}. Examples: ${examples.length}. Problems: ${problems.length}.`);
process.exitCode = problems.length ? 1 : 0;
