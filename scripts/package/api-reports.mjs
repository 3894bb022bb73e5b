// Compares each entry point of the built package with its checked-in report; --update rewrites them.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { entryPoints } from './entry-points.mjs';

const REPORTS = 'projects/ngx-keel/api';
const FRESH = 'tmp/api/reports';
// From node_modules, a secondary entry point sees 'ngx-keel' as another package, as its users do.
const INSTALLED = 'tmp/api/node_modules/ngx-keel';

function writeReport({ name, types }) {
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve(INSTALLED, 'package.json'),
    configObject: {
      projectFolder: resolve(INSTALLED),
      mainEntryPointFilePath: resolve(types),
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: { strict: true, target: 'es2022', module: 'preserve', types: [] },
          files: [resolve(types)],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: name.replace('/', '-'),
        reportFolder: resolve(FRESH),
        reportTempFolder: resolve('tmp/api'),
        includeForgottenExports: true,
      },
      messages: { compilerMessageReporting: { default: { logLevel: 'error' } } },
    },
  });
  const { errorCount } = Extractor.invoke(config, {
    localBuild: true,
    messageCallback: (message) => (message.handled = message.logLevel !== 'error'),
  });
  if (errorCount > 0) throw new Error(`The declarations of ${name} do not compile.`);
}

rmSync('tmp/api', { recursive: true, force: true });
mkdirSync(FRESH, { recursive: true });
cpSync('dist/ngx-keel', INSTALLED, { recursive: true });
entryPoints(INSTALLED).forEach(writeReport);

if (process.argv.includes('--update')) {
  rmSync(REPORTS, { recursive: true, force: true });
  cpSync(FRESH, REPORTS, { recursive: true });
}
const diff = [
  '--no-pager',
  'diff',
  '--no-index',
  '--ignore-cr-at-eol',
  '--exit-code',
  REPORTS,
  FRESH,
];
if (spawnSync('git', diff, { stdio: 'inherit' }).status === 0) {
  console.log(`The API is as reported in ${readdirSync(REPORTS).join(', ')}.`);
} else {
  console.error('The public API changed. If that is meant, run `npm run api:update` and commit.');
  process.exitCode = 1;
}
