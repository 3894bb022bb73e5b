import { execFileSync, spawnSync } from 'node:child_process';

export const succeeds = (command) => spawnSync(command, { shell: true }).status === 0;

/** Runs a shell command, and shows its output only if it fails. */
export function must(command, cwd) {
  const { status, stdout, stderr } = spawnSync(command, { shell: true, cwd, encoding: 'utf8' });
  if (status !== 0) throw new Error(`\`${command}\` failed in ${cwd}:\n${stdout}${stderr}`);
}

const pythons = new Map();

/** A Python that has the module. Debian's packages are for the system's, which may not be on the path. */
export function findPython(module) {
  const found =
    pythons.get(module) ??
    ['python3', '/usr/bin/python3'].find((python) => succeeds(`${python} -c "import ${module}"`));
  pythons.set(module, found);
  return found;
}

const READ_TABLE = `
import json, sqlite3, sys
database = sqlite3.connect(sys.argv[1])
database.row_factory = sqlite3.Row
print(json.dumps([dict(row) for row in database.execute(f'select * from {sys.argv[2]}')]))`;

/** A table's rows, read from the file and not through the framework. Node 20 has no SQLite. */
export function sqliteRows(file, table) {
  return JSON.parse(execFileSync(findPython('sqlite3'), ['-c', READ_TABLE, file, table]));
}
