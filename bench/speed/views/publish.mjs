import { cpus } from 'node:os';
import { describeOtherWork } from '../report/other-work.mjs';
import { writeSections } from '../report/page.mjs';

const PAGE = 'bench/speed/views/README.md';

export const verdict = (isMet) => (isMet ? 'met' : '**missed**');

/** Prints results with the machine that they are from, and if `write` puts them into the README. */
export async function publish(section, results, versions, write) {
  const day = new Date().toISOString().slice(0, 10);
  const machine = `${cpus()[0].model}, ${cpus().length} cores`;
  const text = `${results}\n\nMeasured on ${day}: ${machine}; ${versions}. ${describeOtherWork()}`;
  console.log(text);
  if (write) await writeSections({ [section]: text }, PAGE);
}
