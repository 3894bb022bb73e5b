import { readdirSync } from 'node:fs';
import { readPage } from './markdown.mjs';

export function manualPages() {
  const docs = readdirSync('docs').filter((name) => name.endsWith('.md'));
  return ['README.md', ...docs.map((name) => `docs/${name}`)];
}

/** The TypeScript blocks of a page. */
export function examplesOf(file) {
  return readPage(file)
    .blocks.filter(({ language }) => ['ts', 'typescript'].includes(language))
    .map(({ code, line }) => ({ file, code, line }));
}

export function isVitest({ code }) {
  return code.includes(`from 'vitest'`);
}

/** The workspace has neither Vitest nor Signal Forms, so `tests/consumer` checks such an example. */
export function needsNewApplication(example) {
  return isVitest(example) || example.code.includes(`from '@angular/forms/signals'`);
}
