import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readPage } from './markdown.mjs';

/** The relative links and images of a page that lead to no file, or to no heading in it. */
export function brokenLinks(file) {
  const { links } = readPage(file);
  return links
    .filter(({ target }) => !/^[a-z][a-z+]*:/i.test(target) && !exists(file, target))
    .map(({ target, line }) => ({ file, line, message: `${target} does not exist` }));
}

function exists(file, target) {
  const [path, anchor] = target.split('#').map(decodeURIComponent);
  const linked = path ? join(dirname(file), path) : file;
  if (!existsSync(linked)) return false;
  return !anchor || !linked.endsWith('.md') || readPage(linked).anchors.has(anchor);
}
