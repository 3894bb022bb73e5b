import type { DirEntry, Tree } from '@angular-devkit/schematics';
import type { WorkspaceDefinition } from '@schematics/angular/utility';
import { posix } from 'node:path';
import type ts from 'typescript';
import { parse } from './syntax';

const TEST_OR_TYPES = /\.(spec|test|stories|cy|d)\.ts$/;
const OF_INTEREST = /ngx-keel|provideHttpClient|HttpClientModule/;

/** The files that may set up HttpClient or ngx-keel: the application's, and any library's. */
export function readSources(
  tree: Tree,
  workspace: WorkspaceDefinition,
  application: string,
): ts.SourceFile[] {
  return [...workspace.projects]
    .filter(
      ([name, { extensions }]) => name === application || extensions['projectType'] === 'library',
    )
    .flatMap(([, { root, sourceRoot }]) =>
      pathsIn(tree.getDir(sourceRoot ?? posix.join(root, 'src'))),
    )
    .filter((path) => path.endsWith('.ts') && !TEST_OR_TYPES.test(path))
    .filter((path) => OF_INTEREST.test(String(tree.read(path))))
    .map((path) => parse(tree, path));
}

function pathsIn(folder: DirEntry): string[] {
  return [
    ...folder.subfiles.map((name) => posix.join(folder.path, name).slice(1)),
    ...folder.subdirs
      .filter((name) => name !== 'node_modules')
      .flatMap((name) => pathsIn(folder.dir(name))),
  ];
}
