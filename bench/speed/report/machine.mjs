import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { cpus, totalmem, type } from 'node:os';
import { HOME, NODE } from '../prepare.mjs';
import { describeOtherWork } from './other-work.mjs';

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

function withVersion(name) {
  const { version } = JSON.parse(readFileSync(`${HOME}/node_modules/${name}/package.json`, 'utf8'));
  return `\`${name}\` ${version}`;
}

/** Says on what, and with which versions, a run that has just ended was made. */
export function describeMachine(results) {
  const node = String(execFileSync(NODE, ['-p', 'process.versions.node'])).trim();
  const cores = cpus();
  return (
    `Measured on ${new Date().toISOString().slice(0, 10)}: ${cores[0].model}, ` +
    `${cores.length} cores, ${Math.round(totalmem() / 2 ** 30)} GiB, ${type()}. Node ${node}, ` +
    `Chromium ${results.find(({ browser }) => browser).browser}, ` +
    `${PACKAGES.map(withVersion).join(', ')}. ${describeOtherWork()}`
  );
}
