import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import {
  BOOTSTRAP,
  CONFIG,
  MAIN,
  assertOnlyChange,
  generate,
  http,
  moduleApp,
  ngAdd,
  standaloneApp,
  withLibrary,
  workspace,
} from '../testing/workspace.mjs';

const CLIENT = http('provideHttpClient');
const CORE = `${CLIENT} export const core = provideHttpClient();`;

async function assertOnlyPrints(tree, reason) {
  const { changed, log } = await ngAdd(tree);
  assert.deepEqual(changed, {});
  assert.match(log, reason);
  assert.ok(log.includes(`import { loadingInterceptor, provideKeel } from 'ngx-keel';`));
  assert.ok(log.includes('provideHttpClient(withInterceptors([loadingInterceptor]))'));
}

describe('ng add changes nothing and prints the lines', () => {
  const withConfig = (config) => workspace({ [CONFIG]: `export const appConfig = ${config};` });
  const cases = {
    'HttpClient is provided in another file': [
      () => standaloneApp('', 'core', { 'src/app/core.ts': CORE }),
      /src\/app\/core\.ts sets up HttpClient/,
    ],
    'HttpClient is provided through a variable': [
      () => standaloneApp(CORE, 'core'),
      /app\.config\.ts sets up HttpClient/,
    ],
    'HttpClientModule is imported by another module': [
      () =>
        moduleApp('', 'imports: [Core]', {
          'src/app/core.ts': `${http('HttpClientModule')} @NgModule({ imports: [HttpClientModule] }) class Core {}`,
        }),
      /core\.ts sets up HttpClient/,
    ],
    'a library of the workspace provides HttpClient': [
      () => withLibrary({ 'projects/kit/src/core.ts': CORE }),
      /projects\/kit\/src\/core\.ts sets up HttpClient/,
    ],
    'HttpClient is provided twice': [
      () => standaloneApp(CLIENT, 'provideHttpClient(), provideHttpClient()'),
      /twice/,
    ],
    'HttpClient is provided on a condition': [
      () => standaloneApp(CLIENT, 'online ? provideHttpClient() : []'),
      /inside an expression/,
    ],
    "a module's imports are a variable": [
      () => moduleApp('', 'imports: MODULES'),
      /"imports" in .* is not written as an array/,
    ],
    'the file has two modules': [
      () => moduleApp('@NgModule({}) class Other {}', ''),
      /exactly one @NgModule/,
    ],
    'the providers are a variable': [
      () => withConfig('{ providers }'),
      /"providers" in .* is not written as an array/,
    ],
    'the providers may come from a spread': [() => withConfig('{ ...shared }'), /has a spread/],
    'a function makes the configuration': [
      () => withConfig('makeConfig()'),
      /does not bootstrap with a plain object/,
    ],
    'the configuration is in a file that is missing': [
      () =>
        workspace({
          [MAIN]: `${BOOTSTRAP} import { config } from './gone'; bootstrapApplication(App, config);`,
        }),
      /were not found.*gone\.ts/,
    ],
    'the bootstrap is out of sight': [
      () => workspace({ [MAIN]: `import('./bootstrap');` }),
      /were not found/,
    ],
    'the workspace has no application': [
      () => workspace({ 'angular.json': '{ "version": 1, "projects": {} }' }),
      /no application/,
    ],
  };
  for (const [name, [make, reason]] of Object.entries(cases)) {
    test(`when ${name}`, async () => assertOnlyPrints(await make(), reason));
  }
});

describe('ng add among several projects', () => {
  const twoApplications = async (files) =>
    generate(await workspace(files), 'application', { name: 'admin' });

  test('connects the one that is named, whatever the other does', async () => {
    const tree = await twoApplications({ 'src/app/core.ts': CORE });
    assertOnlyChange(
      await ngAdd(tree, { project: 'admin' }),
      `projects/admin/${CONFIG}`,
      'provideKeel()',
    );
  });

  test('asks for a name when there are two applications', async () => {
    await assertOnlyPrints(await twoApplications(), /pass --project with one of: shop, admin/);
  });

  test('takes the only application', async () => {
    assertOnlyChange(await ngAdd(await withLibrary()), CONFIG, 'provideKeel()');
  });

  for (const project of ['kit', 'shoop']) {
    test(`refuses "${project}", which is no application`, async () => {
      await assert.rejects(
        ngAdd(await withLibrary(), { project }),
        /is not an application.*one of: shop\./,
      );
    });
  }
});
