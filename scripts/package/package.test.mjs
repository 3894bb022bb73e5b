import assert from 'node:assert/strict';
import { execSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { entryPoints, readManifest } from './entry-points.mjs';
import { pack } from './pack.mjs';

const BUILT = 'dist/ngx-keel';

describe('the tarball', () => {
  let folder, tarball;
  before(() => {
    folder = mkdtempSync(join(tmpdir(), 'keel-pack-'));
    tarball = pack(folder);
  });
  after(() => rmSync(folder, { recursive: true }));

  // Angular packages are ES modules only, so resolution through require() is not judged.
  for (const tool of ['publint --strict', 'attw --profile esm-only']) {
    test(`passes ${tool}`, () => {
      const { status, stdout, stderr } = spawnSync(`npx --no -- ${tool} "${tarball}"`, {
        shell: true,
      });
      assert.equal(status, 0, `${stdout}${stderr}`);
    });
  }

  test('holds the README, the licence and the schematics, and no source or test', () => {
    const files = String(execSync(`tar -tf "${tarball}"`))
      .trim()
      .split(/\r?\n/);
    for (const file of [
      'README.md',
      'LICENSE',
      'schematics/package.json',
      readManifest(BUILT).schematics,
    ]) {
      assert.ok(files.includes(posix.join('package', file)), `${file} is missing`);
    }
    assert.deepEqual(
      files.filter((file) => /(?<!\.d)\.ts$|\.(test|spec)\.|testing/.test(file)),
      [],
    );
  });
});

// An install from a git URL reads the root manifest, and one from the tarball the built one.
describe('the root manifest agrees with the built one', () => {
  const [root, built] = ['.', BUILT].map(readManifest);

  const fields = [
    'name',
    'version',
    'description',
    'license',
    'sideEffects',
    'dependencies',
    'peerDependencies',
    'peerDependenciesMeta',
  ];
  test('on what the package is and needs', () => {
    for (const field of fields) assert.deepEqual(root[field], built[field], field);
  });

  test('on the entry points and the schematics', () => {
    assert.deepEqual(entryPoints('.'), entryPoints(BUILT));
    assert.equal(posix.join(root.schematics), posix.join(BUILT, built.schematics));
  });
});

test('the consumer application imports every entry point', () => {
  const source = ['app.ts', 'optional-providers.ts']
    .map((file) => readFileSync(`tests/consumer/app/${file}`))
    .join();
  for (const { name } of entryPoints(BUILT)) assert.ok(source.includes(`from '${name}'`), name);
});
