import js from '@eslint/js';
import angular from 'angular-eslint';
import { defineConfig, globalIgnores } from 'eslint/config';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import ts from 'typescript-eslint';

const tests = ['**/*.spec.ts', '**/testing/**', '**/e2e/**'];

const library = 'projects/ngx-keel';

// What each folder of the main entry point may import, besides itself.
const layers = {
  values: [],
  change: ['values'],
  holders: ['values', 'change'],
  store: ['holders', 'values', 'change'],
  optimistic: ['store', 'values', 'change'],
  forms: ['holders', 'values', 'change'],
  views: ['holders', 'values', 'change'],
  server: ['holders', 'loading', 'values', 'change'],
  queries: ['server', 'views', 'holders', 'loading', 'values', 'change'],
  relations: ['server', 'holders', 'values', 'change'],
  loading: ['change'],
  spinner: ['loading', 'change'],
  di: ['store', 'holders', 'spinner', 'loading', 'change'],
};

const importZones = [
  ...Object.entries(layers).map(([layer, below]) => ({
    target: `${library}/src/lib/${layer}`,
    from: library,
    except: [layer, ...below].map((folder) => `src/lib/${folder}`),
    message: `Imports point one way: ${layer} may use ${below.join(', ') || 'no other folder'}.`,
  })),
  ...['router', 'persist', 'devtools'].map((entryPoint) => ({
    target: `${library}/${entryPoint}`,
    from: library,
    except: [entryPoint, 'src/public-api.ts'],
    message: "A secondary entry point reaches the rest through 'ngx-keel' alone.",
  })),
];

export default defineConfig(
  globalIgnores(['dist', 'coverage', 'tmp', '.angular']),
  {
    files: ['**/*.{js,cjs,mjs}'],
    extends: [js.configs.recommended],
    languageOptions: { globals: globals.node },
  },
  {
    files: ['**/*.ts'],
    extends: [
      js.configs.recommended,
      ts.configs.recommended,
      ts.configs.stylistic,
      angular.configs.tsRecommended,
    ],
    processor: angular.processInlineTemplates,
  },
  {
    files: ['**/*.ts'],
    ignores: tests,
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: [`${library}/**/*.ts`],
    ignores: tests,
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { zones: importZones }],
    },
  },
  {
    files: tests,
    rules: {
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-empty-function': 'off',
    },
  },
  {
    files: ['**/*.html'],
    extends: [angular.configs.templateRecommended, angular.configs.templateAccessibility],
  },
);
