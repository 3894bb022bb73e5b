// Installs and builds what the benchmark runs.
import { spawnSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { ensurePackages, fail, run } from '../../scripts/setup.mjs';

export const HOME = resolve('bench/speed');
export const OUT = resolve('tmp/bench');
/** The peers' Angular needs a newer Node than the workspace does, so the benchmark brings one. */
export const NODE = `${HOME}/node_modules/node/bin/node`;

export function install({ skipBuild }) {
  if (!skipBuild) {
    ensurePackages();
    if (!run('npm run build')) fail('Could not build the library.');
  }
  if (spawnSync('npm ls', { cwd: HOME, shell: true, stdio: 'ignore' }).status !== 0) {
    const command = 'cd bench/speed && npm ci --no-audit --no-fund --loglevel=error';
    if (!run(command)) fail('Could not install the peers.');
  }
  // A copy, so that it finds the same Angular and RxJS as the peers.
  const copy = `${HOME}/node_modules/ngx-keel`;
  rmSync(copy, { recursive: true, force: true });
  cpSync('dist/ngx-keel', copy, { recursive: true });
}

/**
 * Bundles a contender with the worker, in production mode but readable in a profile. `alias` puts
 * other packages in the place of those that it imports.
 */
export async function bundle(contender, name = contender, alias = {}) {
  const { build } = await import('esbuild');
  const contents = `
    import * as contender from './contenders/${contender}.mjs';
    import { serve } from './worker.mjs';
    serve(contender);`;
  await build({
    stdin: { contents, resolveDir: HOME },
    outfile: `${OUT}/${name}.mjs`,
    absWorkingDir: HOME,
    alias,
    bundle: true,
    format: 'esm',
    platform: 'node',
    mainFields: ['es2020', 'module', 'main'],
    conditions: ['es2015', 'module'],
    // The workspace's own would send `ngx-keel` to the source.
    tsconfigRaw: {},
    ignoreAnnotations: true,
    define: { ngDevMode: 'false', 'process.env.NODE_ENV': '"production"' },
  });
}
