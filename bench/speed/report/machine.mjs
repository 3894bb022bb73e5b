import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { cpus, loadavg, totalmem, type } from 'node:os';
import { HOME, NODE } from '../prepare.mjs';

const PACKAGES = [
  'ngx-keel',
  '@ngrx/signals',
  '@ngrx/store',
  '@ngrx/entity',
  '@ngneat/elf',
  '@ngneat/elf-entities',
  '@ngneat/elf-state-history',
  '@tanstack/db',
  '@angular/core',
  'rxjs',
];
const BUSY = '**The machine was busy with other work: times are too high, and verdicts unsure.**';

function withVersion(name) {
  const { version } = JSON.parse(readFileSync(`${HOME}/node_modules/${name}/package.json`, 'utf8'));
  return `\`${name}\` ${version}`;
}

/** Says on what, and with which versions, a run that has just ended was made. */
export function describeMachine(results) {
  const node = String(execFileSync(NODE, ['-p', 'process.versions.node'])).trim();
  const [cores, load] = [cpus(), loadavg()[1]];
  return (
    `Measured on ${new Date().toISOString().slice(0, 10)}: ${cores[0].model}, ` +
    `${cores.length} cores, ${Math.round(totalmem() / 2 ** 30)} GiB, ${type()}, ` +
    `with a five-minute load average of ${load.toFixed(1)} at the end. Node ${node}, ` +
    `Chromium ${results.find(({ browser }) => browser).browser}, ` +
    `${PACKAGES.map(withVersion).join(', ')}.${load > cores.length ? `\n\n${BUSY}` : ''}`
  );
}
