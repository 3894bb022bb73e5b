import { buildSync } from 'esbuild';
import { execSync } from 'node:child_process';

const run = (command) => execSync(command, { stdio: 'inherit' });

run('npx ng build ssr-fixture');

// The CLI builds a server only with @angular/ssr. This one needs no more than platform-server.
run('npx ngc -p tests/ssr-fixture/tsconfig.json');
buildSync({
  entryPoints: ['tmp/ssr-fixture/main.server.js'],
  outfile: 'dist/ssr-fixture/server.mjs',
  bundle: true,
  format: 'esm',
  packages: 'external',
  // Without its `paths`, "ngx-keel" stays an import, which Node resolves to the built package.
  tsconfigRaw: {},
  // Libraries are published partly compiled, and the compiler finishes them as they load.
  banner: { js: "import 'zone.js/node'; import '@angular/compiler';" },
});
