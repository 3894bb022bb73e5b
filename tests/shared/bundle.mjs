import { build } from 'esbuild';

/** The script of an application, which Angular compiles in the browser. */
export async function bundle(entryPoint) {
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
