// Completes the package in dist/ with the files that no compiler writes.
import { cpSync, writeFileSync } from 'node:fs';

const PACKAGE = 'dist/ngx-keel';

for (const file of ['README.md', 'LICENSE']) cpSync(file, `${PACKAGE}/${file}`);
for (const file of ['package.json', 'collection.json', 'ng-add/schema.json']) {
  cpSync(`projects/ngx-keel/schematics/${file}`, `${PACKAGE}/schematics/${file}`);
}

// ng-packagr leaves every nested manifest out. Two must stay: the package's own says "ES modules"
// in an install from git too, and that of the schematics says "CommonJS", which the CLI requires.
writeFileSync(`${PACKAGE}/.npmignore`, '/*/package.json\n!/schematics/package.json\n');
