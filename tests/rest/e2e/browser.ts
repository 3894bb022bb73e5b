import { expect, Page } from '@playwright/test';
import { build } from 'esbuild';

/** The script of an application, which Angular compiles in the browser. */
export async function bundle(entryPoint: string) {
  const { outputFiles } = await build({
    entryPoints: [entryPoint],
    bundle: true,
    format: 'esm',
    write: false,
    // Without the project's `paths`, "ngx-keel" resolves to the built package.
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
  });
  return outputFiles[0].text;
}

/** A `page` fixture, in which an error or a warning in the browser fails the test. */
export async function failOnFaults({ page }: { page: Page }, use: (page: Page) => Promise<void>) {
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (line) => {
    // The browser logs each error status, and tests ask for those.
    const isStatus = line.text().includes('the server responded with a status');
    if (/error|warning/.test(line.type()) && !isStatus) faults.push(line.text());
  });
  await use(page);
  expect(faults).toEqual([]);
}
