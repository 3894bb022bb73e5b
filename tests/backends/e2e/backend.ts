import { expect } from '@playwright/test';
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { listen } from '../../../projects/demo/server/listen.mjs';

export type Backend = Awaited<ReturnType<typeof startBackend>>;

/** Starts the generated application of a framework, on a free loopback port. */
export async function startBackend(name: string) {
  const { FRAMEWORKS } = await import('../frameworks.mjs');
  const framework = FRAMEWORKS.find((one) => one.name === name)!;
  const folder = join(__dirname, '../../../tmp/backends', `${name}-shop`);
  if (!existsSync(folder)) throw new Error('Run `npm run test:backends`, which generates it.');

  const { port, url, close } = await listen(() => {});
  await close();
  const [command, ...args] = framework.command(port);
  const server = spawn(command, args, { cwd: folder });
  let log = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (text) => (log += text));
  const isUp = () =>
    fetch(`${url}/sign-in`).then(
      ({ ok }) => ok,
      () => false,
    );
  try {
    await expect.poll(isUp, { intervals: [200] }).toBe(true);
  } catch {
    server.kill();
    throw new Error(`${name} did not start:\n${log}`);
  }

  return {
    ...framework,
    url,
    rowsOf: async (table: string): Promise<any[]> => framework.rowsOf(table, { folder, url }),
    stop: () => server.kill(),
  };
}
