// Completes the package in dist/ with the files that no compiler writes.
import { cpSync, existsSync } from 'node:fs';

const PACKAGE = 'dist/ngx-keel';

for (const file of ['README.md', 'LICENSE'].filter(existsSync)) cpSync(file, `${PACKAGE}/${file}`);
for (const file of ['schematics/collection.json', 'schematics/ng-add/schema.json']) {
  cpSync(`projects/ngx-keel/${file}`, `${PACKAGE}/${file}`);
}
