import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const PERFORMANCE = fileURLToPath(new URL('../../../docs/performance.md', import.meta.url));

/** A Markdown table, padded so that it reads well in a terminal too. */
export function table(head, rows) {
  const widths = head.map((_, i) => Math.max(3, ...[head, ...rows].map((row) => row[i].length)));
  const line = (row) => `| ${row.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`;
  return [head, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('\n');
}

/** Replaces what stands between `<!-- name -->` and `<!-- /name -->` in a page. */
export async function writeSections(sections, page = PERFORMANCE) {
  let text = readFileSync(page, 'utf8');
  for (const [name, content] of Object.entries(sections)) {
    const section = new RegExp(`(?<=<!-- ${name} -->)[^]*(?=<!-- /${name} -->)`);
    if (!section.test(text)) throw new Error(`${page} has no section "${name}".`);
    text = text.replace(section, () => `\n\n${content}\n\n`);
  }
  const { format, resolveConfig } = await import('prettier');
  writeFileSync(page, await format(text, { ...(await resolveConfig(page)), filepath: page }));
}
