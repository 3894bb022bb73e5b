import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import {
  BOOTSTRAP,
  CONFIG,
  MAIN,
  assertOnlyChange,
  http,
  keel,
  ngAdd,
  standaloneApp,
  workspace,
} from '../testing/workspace.mjs';

const NEW_CLIENT = 'provideKeel(), provideHttpClient(withInterceptors([loadingInterceptor]))';
const KEEL_IMPORT = keel('loadingInterceptor, provideKeel');

describe('ng add in a standalone application without HttpClient', () => {
  for (const ssr of [false, true]) {
    test(`connects a new one ${ssr ? 'with' : 'without'} server rendering`, async () => {
      const result = await ngAdd(await workspace({}, { ssr }));
      assertOnlyChange(
        result,
        CONFIG,
        KEEL_IMPORT,
        http('provideHttpClient, withInterceptors'),
        'provideRouter(routes),',
        `${NEW_CLIENT}]`,
      );
      assert.match(result.secondLog, /connected already, in src\/app\/app\.config\.ts/);
    });
  }

  for (const config of ['', ', {}', ', { providers: [] }']) {
    test(`connects bootstrapApplication(App${config})`, async () => {
      const main = `${BOOTSTRAP}\nbootstrapApplication(App${config});`;
      const result = await ngAdd(await workspace({ [MAIN]: main }));
      assertOnlyChange(result, MAIN, KEEL_IMPORT, `(App, { providers: [${NEW_CLIENT}] })`);
    });
  }

  test('pays no heed to the provideHttpClient of a spec', async () => {
    const spec = { 'src/app/api.spec.ts': `${http('provideHttpClient')} provideHttpClient();` };
    assertOnlyChange(await ngAdd(await standaloneApp('', '', spec)), CONFIG, NEW_CLIENT);
  });
});

describe('ng add merges into provideHttpClient', () => {
  const imports = http('provideHttpClient, withFetch, withInterceptors, withInterceptorsFromDi');
  const merges = {
    '': 'withInterceptors([loadingInterceptor])',
    'withFetch()': 'withInterceptors([loadingInterceptor]), withFetch()',
    'withInterceptorsFromDi()': 'withInterceptors([loadingInterceptor]), withInterceptorsFromDi()',
    'withInterceptors([])': 'withInterceptors([loadingInterceptor])',
    'withFetch(), withInterceptors([auth, retry,]),':
      'withFetch(), withInterceptors([loadingInterceptor, auth, retry,]),',
    'withInterceptors([a]), withInterceptors([b])':
      'withInterceptors([loadingInterceptor, a]), withInterceptors([b])',
    'withInterceptors(interceptors)': 'withInterceptors([loadingInterceptor, ...interceptors])',
    'withInterceptors(dev ? mocks : [])':
      'withInterceptors([loadingInterceptor, ...dev ? mocks : []])',
    '...features': 'withInterceptors([loadingInterceptor]), ...features',
  };
  for (const [before, after] of Object.entries(merges)) {
    test(`(${before})`, async () => {
      const result = await ngAdd(await standaloneApp(imports, `provideHttpClient(${before})`));
      assertOnlyChange(
        result,
        CONFIG,
        imports + KEEL_IMPORT,
        `[provideHttpClient(${after}), provideKeel()]`,
      );
    });
  }
});

describe('ng add respects what is there', () => {
  test('HttpClientModule', async () => {
    const imports = `import { importProvidersFrom } from '@angular/core'; ${http('HttpClientModule')}`;
    const result = await ngAdd(
      await standaloneApp(imports, 'importProvidersFrom(HttpClientModule)'),
    );
    assertOnlyChange(
      result,
      CONFIG,
      imports + keel('KeelModule'),
      '[importProvidersFrom(HttpClientModule), importProvidersFrom(KeelModule)]',
    );
  });

  test('a provideKeel in another file, whose configuration a second would override', async () => {
    const core = {
      'src/app/core.ts': `${keel('provideKeel')} export const core = provideKeel(config);`,
    };
    const result = await ngAdd(await standaloneApp('', 'core', core));
    assertOnlyChange(
      result,
      CONFIG,
      '[core, provideHttpClient(withInterceptors([loadingInterceptor]))]',
    );
  });

  test('the interceptor in a list that another file keeps', async () => {
    const list = {
      'src/app/list.ts': `${keel('loadingInterceptor as busy')} export const list = [busy];`,
    };
    const imports = http('provideHttpClient, withInterceptors');
    const { changed, log } = await ngAdd(
      await standaloneApp(imports, 'provideHttpClient(withInterceptors(list))', list),
    );
    assert.deepEqual(changed, {});
    assert.match(log, /connected already, in src\/app\/list\.ts/);
  });

  test('comments, line ends and a byte order mark', async () => {
    const file = (...lines) => `\uFEFF${lines.join('\r\n')}\r\n`;
    const imports = http('provideHttpClient, withInterceptors');
    const start = 'export const appConfig = { providers: [provideHttpClient(withInterceptors([';
    const rest = ['  // Signs each request ✍', '  auth,'];
    const { changed } = await ngAdd(
      await workspace({ [CONFIG]: file(imports, start, ...rest, ']))] };') }),
    );
    assert.equal(
      changed[CONFIG],
      file(imports, KEEL_IMPORT, start, '  loadingInterceptor,', ...rest, '])), provideKeel()] };'),
    );
  });
});

describe('ng add spells names as the file does', () => {
  const cases = [
    {
      name: 'aliases',
      imports: http('provideHttpClient as client, withInterceptors as using'),
      providers: 'client(using([auth]))',
      expected: ['[client(using([loadingInterceptor, auth])), provideKeel()]'],
    },
    {
      name: 'a namespace',
      imports: `import * as ng from '@angular/common/http';`,
      providers: 'ng.provideHttpClient(ng.withFetch())',
      expected: ['ng.provideHttpClient(ng.withInterceptors([loadingInterceptor]), ng.withFetch())'],
    },
    {
      name: 'an import of types',
      imports: `import type { HttpRequest } from '@angular/common/http';`,
      providers: '',
      expected: ['import type { HttpRequest }', http('provideHttpClient, withInterceptors')],
    },
    {
      name: 'imports that are not used yet',
      imports: keel('loadingInterceptor as busy'),
      providers: '',
      expected: [keel('loadingInterceptor as busy, provideKeel'), 'withInterceptors([busy])'],
    },
    {
      name: "the application's own loadingInterceptor",
      imports: `${http('provideHttpClient, withInterceptors')} import { loadingInterceptor } from './own';`,
      providers: 'provideHttpClient(withInterceptors([loadingInterceptor]))',
      expected: [
        keel('loadingInterceptor as loadingInterceptor_1, provideKeel'),
        '[loadingInterceptor_1, loadingInterceptor]',
      ],
    },
  ];
  for (const { name, imports, providers, expected } of cases) {
    test(name, async () => {
      assertOnlyChange(await ngAdd(await standaloneApp(imports, providers)), CONFIG, ...expected);
    });
  }
});
