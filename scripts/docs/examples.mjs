import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { NgtscProgram, createCompilerHost, readConfiguration } from '@angular/compiler-cli';
import ts from 'typescript';

/** Compiles each example as a module of its own, and gives the errors by Markdown file and line. */
export function compileErrors(examples) {
  mkdirSync('tmp', { recursive: true });
  const folder = resolve(mkdtempSync('tmp/examples-'));
  try {
    const byPath = new Map(examples.map((example, n) => [join(folder, `${n}.ts`), example]));
    for (const [path, { code }] of byPath) writeFileSync(path, `${code}\nexport {};\n`);
    return diagnose([...byPath.keys()]).map((diagnostic) => locate(diagnostic, byPath));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function diagnose(files) {
  const paths = {
    'ngx-keel': [resolve('dist/ngx-keel/index.d.ts')],
    'ngx-keel/*': [resolve('dist/ngx-keel/*/index.d.ts')],
  };
  const { options } = readConfiguration('tsconfig.json', { paths, types: ['jasmine'] });
  const program = new NgtscProgram(files, options, createCompilerHost({ options }));
  return [
    ...program.getTsOptionDiagnostics(),
    ...program.getTsSyntacticDiagnostics(),
    ...program.getTsSemanticDiagnostics(),
    ...program.getNgSemanticDiagnostics(),
  ];
}

function locate({ file, start, messageText }, byPath) {
  const message = ts.flattenDiagnosticMessageText(messageText, '\n');
  if (!file) return { file: 'tsconfig.json', line: 1, message };
  const example = byPath.get(resolve(file.fileName)) ?? { file: file.fileName, line: 1 };
  const { line } = file.getLineAndCharacterOfPosition(start);
  return { file: example.file, line: example.line + line, message };
}
