import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { SchematicTestRunner } from '@angular-devkit/schematics/testing/index.js';

const collectionIn = (folder) => resolve(folder, 'collection.json');
const angular = new SchematicTestRunner(
  'angular',
  collectionIn('node_modules/@schematics/angular'),
);

export const MAIN = 'src/main.ts';
export const CONFIG = 'src/app/app.config.ts';
export const MODULE = 'src/app/app-module.ts';

/** A workspace as the CLI makes it, with an application `shop` at its top and `files` over that. */
export async function workspace(files = {}, options = {}) {
  const empty = await angular.runSchematic('workspace', {
    name: 'shop',
    version: '20.0.0',
    newProjectRoot: 'projects',
  });
  const tree = await generate(empty, 'application', { name: 'shop', projectRoot: '', ...options });
  for (const [path, text] of Object.entries(files)) {
    if (tree.exists(path)) tree.overwrite(path, text);
    else tree.create(path, text);
  }
  return tree;
}

export function generate(tree, schematic, options) {
  return angular.runSchematic(schematic, { skipInstall: true, ...options }, tree);
}

/** A standalone application whose configuration is `imports` and then these providers. */
export function standaloneApp(imports, providers, files = {}) {
  const config = `${imports}\nexport const appConfig = { providers: [${providers}] };\n`;
  return workspace({ [CONFIG]: config, ...files });
}

/** An NgModule application whose root module is `imports` and then this metadata. */
export function moduleApp(imports, metadata, files = {}) {
  const module = `import { NgModule } from '@angular/core';\n${imports}\n@NgModule({ ${metadata} })\nexport class AppModule {}\n`;
  return workspace({ [MODULE]: module, ...files }, { standalone: false });
}

/** The workspace, with a library `kit` beside its application. */
export const withLibrary = async (files) =>
  generate(await workspace(files), 'library', { name: 'kit' });

export const BOOTSTRAP = `import { bootstrapApplication } from '@angular/platform-browser';`;
export const http = (names) => `import { ${names} } from '@angular/common/http';`;
export const keel = (names) => `import { ${names} } from 'ngx-keel';`;

/** Runs the built schematic, and sees that a second run changes nothing. Gives the changed files. */
export async function ngAdd(tree, options = {}) {
  const first = await runOnce(tree, options);
  const second = await runOnce(first.tree, options);
  assert.deepEqual(second.changed, {}, 'the second run changed files');
  return { changed: first.changed, log: first.log, secondLog: second.log };
}

async function runOnce(before, options) {
  const runner = new SchematicTestRunner('ngx-keel', collectionIn('dist/ngx-keel/schematics'));
  const messages = [];
  runner.logger.subscribe(({ message }) => messages.push(message));
  const old = contents(before);
  const tree = await runner.runSchematic('ng-add', options, before);
  const changed = [...contents(tree)].filter(([path, text]) => old.get(path) !== text);
  return { tree, changed: Object.fromEntries(changed), log: messages.join('\n') };
}

function contents(tree) {
  return new Map(tree.files.map((path) => [path.slice(1), tree.readContent(path)]));
}

/** Asserts that only `path` changed, and that it now holds each of the pieces, however spaced. */
export function assertOnlyChange({ changed }, path, ...pieces) {
  assert.deepEqual(Object.keys(changed), [path]);
  const squeeze = (text) => text.replace(/\s+/g, '');
  for (const piece of pieces) {
    assert.ok(squeeze(changed[path]).includes(squeeze(piece)), `no ${piece} in:\n${changed[path]}`);
  }
}
