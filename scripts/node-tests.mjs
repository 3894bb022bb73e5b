// Runs every *.test.mjs under the given folders, since Node 20's test runner takes no glob.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { fail } from './setup.mjs';

function testsIn(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) return entry.name === 'node_modules' ? [] : testsIn(path);
    return entry.name.endsWith('.test.mjs') ? [path] : [];
  });
}

const folders = process.argv.slice(2);
const files = folders.filter(existsSync).flatMap(testsIn);
if (files.length === 0) fail(`There are no tests in: ${folders.join(', ')}`);

const args = ['--test', '--test-reporter=spec', ...files];
process.exitCode = spawnSync(process.execPath, args, { stdio: 'inherit' }).status ?? 1;
