import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import {
  MODULE,
  assertOnlyChange,
  http,
  keel,
  moduleApp,
  ngAdd,
  workspace,
} from '../testing/workspace.mjs';

describe('ng add in an NgModule application', () => {
  test('connects a new one', async () => {
    const result = await ngAdd(await workspace({}, { standalone: false }));
    assertOnlyChange(
      result,
      MODULE,
      keel('KeelModule, loadingInterceptor'),
      http('provideHttpClient, withInterceptors'),
      'AppRoutingModule, KeelModule]',
      'provideHttpClient(withInterceptors([loadingInterceptor]))',
    );
  });

  const imports = http(
    'HttpClientModule, provideHttpClient, withFetch, withInterceptors, withInterceptorsFromDi',
  );
  const cases = {
    'HttpClientModule needs only the module': [
      'imports: [HttpClientModule]',
      'imports: [HttpClientModule, KeelModule]',
    ],
    'withInterceptorsFromDi needs only the module': [
      'providers: [provideHttpClient(withFetch(), withInterceptorsFromDi())]',
      'providers: [provideHttpClient(withFetch(), withInterceptorsFromDi())], imports: [KeelModule]',
    ],
    'class interceptors that were not run stay so': [
      'imports: [], providers: [provideHttpClient(withFetch())]',
      'imports: [KeelModule], providers: [provideHttpClient(withInterceptors([loadingInterceptor]), withFetch())]',
    ],
    'features of its own stay': [
      'imports: [], providers: [provideHttpClient(...ours)]',
      'imports: [KeelModule], providers: [provideHttpClient(withInterceptors([loadingInterceptor]), ...ours)]',
    ],
    'functional interceptors stay': [
      'imports: [], providers: [provideHttpClient(withInterceptors(list))]',
      'imports: [KeelModule], providers: [provideHttpClient(withInterceptors([loadingInterceptor, ...list]))]',
    ],
  };
  for (const [name, [before, after]] of Object.entries(cases)) {
    test(name, async () => {
      const result = await ngAdd(await moduleApp(imports, before));
      assertOnlyChange(result, MODULE, imports, `@NgModule({ ${after} })`);
      assert.match(result.secondLog, /connected already/);
    });
  }

  test('a KeelModule.forRoot that is there stays the only one', async () => {
    const result = await ngAdd(
      await moduleApp(keel('KeelModule'), 'imports: [KeelModule.forRoot(config)]'),
    );
    assertOnlyChange(
      result,
      MODULE,
      '{ imports: [KeelModule.forRoot(config)], providers: [provideHttpClient(withInterceptors([loadingInterceptor]))] }',
    );
  });
});
