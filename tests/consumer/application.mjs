import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, delimiter, dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import {
  examplesOf,
  isVitest,
  manualPages,
  needsNewApplication,
} from '../../scripts/docs/manual.mjs';

/** An application that the real CLI makes outside this checkout, and the steps a user takes in it. */
export class Application {
  #isBuilt = false;

  constructor(folder, consumer) {
    this.folder = folder;
    this.root = join(folder, 'shop');
    this.consumer = consumer;
    this.rootFile = consumer.ngModule ? 'src/app/app-module.ts' : 'src/app/app.config.ts';

    // `npm run` would lend this checkout's tools to the application.
    const path = process.env.PATH.split(delimiter).filter((part) => !part.includes('node_modules'));
    const bins = [this.root, folder].map((place) => join(place, 'node_modules/.bin'));
    this.env = {
      ...process.env,
      PATH: [...bins, ...path].join(delimiter),
      NG_CLI_ANALYTICS: 'false',
      NO_COLOR: '1',
      NG_ALLOWED_HOSTS: '127.0.0.1',
    };
  }

  /** Makes the application, or puts one that was kept back to how `ng new` left it. */
  create() {
    if (!this.has('.git')) return this.generate();
    this.run('git reset --hard && git clean -fd && npm install');
  }

  generate() {
    const { cli, node, flags } = this.consumer;
    const tools = { dependencies: { '@angular/cli': cli, node }, allowScripts: { node: true } };
    mkdirSync(this.folder, { recursive: true });
    writeFileSync(join(this.folder, 'package.json'), JSON.stringify(tools));
    this.run('npm install', this.folder);
    this.run(`ng new shop --defaults --skip-git --skip-install ${flags}`, this.folder);
    this.edit('package.json', /("@angular\/(?:build|cli|ssr)": ")\^/g, '$1');
    this.run('npm install');
    this.run(
      'git init && git add -A && git -c user.name=test -c user.email=test@example.com commit -m new',
    );
  }

  /** Installs and connects the library, and sees that a second `ng add` changes nothing. */
  add(source) {
    // From Angular 21 on, `ng add` installs without scripts, and a git checkout has to build itself.
    const fromGit = source.startsWith('git+');
    if (fromGit) this.run(`npm install "${source}"`);
    this.run(`ng add "${fromGit ? 'ngx-keel' : source}" --skip-confirmation`);
    assert.match(this.read(this.rootFile), /withInterceptors\(\[loadingInterceptor\]\)/);
    const changes = this.run('git diff');
    assert.match(this.run('ng add ngx-keel --skip-confirmation'), /connected already/);
    assert.equal(this.run('git diff'), changes);
  }

  /** Sets the application up for the test pages, with the library's declarations checked too. */
  configure() {
    this.write('public/city.json', JSON.stringify({ name: 'Lima' }));
    this.edit(this.rootFile, 'providers: [', 'providers: [optionalProviders, ');
    this.edit(this.rootFile, /^/, `import { optionalProviders } from './optional-providers';\n`);
    this.edit('tsconfig.json', '"skipLibCheck": true', '"skipLibCheck": false');
    if (this.consumer.ssr)
      this.edit('src/app/app.routes.server.ts', 'RenderMode.Prerender', 'RenderMode.Server');
    this.remove('src/app/app.spec.ts');
    this.copy('app', 'src/app');
  }

  /** Puts the library as it is built now in the place of the installed one, without npm. */
  replaceLibrary() {
    assert.ok(this.has('node_modules/ngx-keel'), 'Run once without --only.');
    this.copy('../../dist/ngx-keel', 'node_modules/ngx-keel');
  }

  /** Builds a page that uses every entry point. Only the first call does anything. */
  build() {
    if (this.#isBuilt) return;
    this.copy('app', 'src/app');
    if (this.consumer.ngModule) this.edit('src/app/app.ts', /imports: \[.*\]/, 'standalone: false');
    if (this.consumer.checks?.includes('signal-forms')) {
      this.copy('signal-forms/app', 'src/app');
      this.addManualExamples();
    }
    assert.doesNotMatch(this.run('ng build --configuration production'), /warning/i);
    this.#isBuilt = true;
  }

  /** The examples that the workspace cannot check: `ng build` compiles them, or `ng test` runs them. */
  addManualExamples() {
    this.remove('src/manual');
    for (const example of manualPages().flatMap(examplesOf).filter(needsNewApplication)) {
      const { file, line, code } = example;
      const name = `${basename(file, '.md')}-line-${line}${isVitest(example) ? '.spec' : ''}.ts`;
      this.write(`src/manual/${name}`, code);
    }
  }

  /** Calls `use` with the address of the built application, and stops the server afterwards. */
  async serve(use) {
    this.build();
    const server = spawn('node', [join(import.meta.dirname, 'serve.mjs')], {
      cwd: this.root,
      env: this.env,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    try {
      for await (const address of createInterface(server.stdout)) return await use(address);
      assert.fail('The server ended before it listened.');
    } finally {
      server.kill();
    }
  }

  versions() {
    const { version } = JSON.parse(this.read('node_modules/@angular/core/package.json'));
    return `Angular ${version}, Node ${this.run('node --version').trim()}`;
  }

  run(command, cwd = this.root) {
    const { status, stdout, stderr } = spawnSync(command, { cwd, env: this.env, shell: true });
    assert.equal(status, 0, `\`${command}\` failed in ${cwd}:\n${stdout}${stderr}`);
    return `${stdout}${stderr}`;
  }

  /** Copies a file or folder from beside this module into the application. */
  copy(from, to) {
    cpSync(new URL(from, import.meta.url), join(this.root, to), { recursive: true });
  }

  remove(path) {
    rmSync(join(this.root, path), { recursive: true, force: true });
  }

  has(path) {
    return existsSync(join(this.root, path));
  }

  read(file) {
    return readFileSync(join(this.root, file), 'utf8');
  }

  write(file, text) {
    mkdirSync(dirname(join(this.root, file)), { recursive: true });
    writeFileSync(join(this.root, file), text);
  }

  edit(file, from, to) {
    const edited = this.read(file).replace(from, to);
    assert.notEqual(edited, this.read(file), `${file} has no ${from}`);
    this.write(file, edited);
  }
}
