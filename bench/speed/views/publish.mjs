import { readFileSync, writeFileSync } from 'node:fs';
import { cpus, loadavg } from 'node:os';
import { format, resolveConfig } from 'prettier';

const PAGE = 'bench/speed/views/README.md';

export const verdict = (isMet) => (isMet ? 'met' : '**missed**');

/** Prints results with the machine that they are from, and if `write` puts them into the README. */
export async function publish(section, results, versions, write) {
  const day = new Date().toISOString().slice(0, 10);
  const machine = `${cpus()[0].model}, ${cpus().length} cores, load average ${loadavg()[0].toFixed(1)}`;
  const text = `${results}\n\nMeasured on ${day}: ${machine}; ${versions}.`;
  console.log(text);
  if (!write) return;
  const [start, end] = [`<!-- ${section} -->`, `<!-- /${section} -->`];
  const page = readFileSync(PAGE, 'utf8');
  const next = [page.split(start)[0] + start, text, end + page.split(end)[1]].join('\n\n');
  writeFileSync(PAGE, await format(next, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
}
