import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import ts from 'typescript';
import { must } from '../tools.mjs';

const here = (file) => new URL(file, import.meta.url);

export const nest = {
  name: 'nest',
  // It comes from npm.
  isInstalled: () => true,

  generate(folder) {
    copyFileSync(here('package.json'), `${folder}/package.json`);
    must('npm install --prefer-offline --ignore-scripts --no-audit --no-fund', folder);
    // Not esbuild: the pipe finds a body's class in the metadata that only TypeScript emits.
    const { outputText } = ts.transpileModule(readFileSync(here('main.ts'), 'utf8'), {
      compilerOptions: {
        module: 'commonjs',
        target: 'es2021',
        experimentalDecorators: true,
        emitDecoratorMetadata: true,
      },
    });
    writeFileSync(`${folder}/main.js`, outputText);
  },
  command: (port) => [process.execPath, 'main.js', `${port}`],
  rowsOf: async (table, { url }) => (await (await fetch(`${url}/database`)).json())[table],

  options: { rest: { readOnly: ['createdAt'] } },
  messages: {
    blankName: 'name should not be empty',
    longName: 'name must be shorter than or equal to 20 characters',
  },
  invalidStatus: 400,
  signedOutStatus: 403,
};
