import { spawn } from 'node:child_process';
import { listen } from '../projects/demo/server/listen.mjs';
import { ensurePackages, fail, run } from './setup.mjs';

const USUAL_PORT = 4200;

async function freePort() {
  const probe = await listen(() => {}, USUAL_PORT).catch(() => listen(() => {}));
  await probe.close();
  return probe.port;
}

ensurePackages();
if (!run('npm run build')) fail('Could not build the library.');

// Imported only now, because it needs an installed package.
const { createApi } = await import('../projects/demo/server/api.mjs');
const api = await listen(createApi());
const port = process.env.PORT || (await freePort());

// The development server prints the address once the demo is ready.
const demo = spawn(
  process.execPath,
  ['node_modules/@angular/cli/bin/ng.js', 'serve', 'demo', `--port=${port}`],
  { stdio: 'inherit', env: { ...process.env, DEMO_API: api.url } },
);
demo.on('exit', (code) => process.exit(code ?? 0));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => demo.kill(signal));
