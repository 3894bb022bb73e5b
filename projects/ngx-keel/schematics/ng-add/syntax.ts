import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';

/** Something that a package exports. */
export interface Export {
  readonly name: string;
  readonly from: string;
}

/**
 * The CLI's utilities bring a TypeScript of their own, which may number the kinds of node
 * differently from the application's. So their nodes and the ones parsed here never mix.
 */
export function parse(tree: Tree, path: string): ts.SourceFile {
  return ts.createSourceFile(path, tree.readText(path), ts.ScriptTarget.Latest, true);
}

/** The nodes that pass the test, from `node` down, in source order. */
export function findAll<T extends ts.Node>(node: ts.Node, test: (node: ts.Node) => node is T): T[] {
  const found: T[] = test(node) ? [node] : [];
  node.forEachChild((child) => void found.push(...findAll(child, test)));
  return found;
}

/** What a file imports from a package as values, one entry for each import statement. */
export function valueImports(file: ts.SourceFile, from: string): ts.NamedImportBindings[] {
  return file.statements
    .filter(ts.isImportDeclaration)
    .filter(({ moduleSpecifier }) => moduleSpecifier.getText().slice(1, -1) === from)
    .flatMap(({ importClause: clause }) =>
      clause?.namedBindings && !ts.isTypeOnlyImportDeclaration(clause) ? clause.namedBindings : [],
    );
}

/** The ways in which a file can spell an export: its name, an alias, or through a namespace. */
export function spellings(file: ts.SourceFile, { name, from }: Export): string[] {
  return valueImports(file, from).flatMap((bindings) =>
    ts.isNamespaceImport(bindings)
      ? `${bindings.name.text}.${name}`
      : bindings.elements
          .filter((element) => !element.isTypeOnly)
          .filter((element) => (element.propertyName ?? element.name).text === name)
          .map((element) => element.name.text),
  );
}

/** Whether the code in `scope` uses the export. An import alone does not count. */
export function uses(scope: ts.Node, target: Export): boolean {
  const names = spellings(scope.getSourceFile(), target);
  const isName = (node: ts.Node): node is ts.Expression =>
    ts.isPropertyAccessExpression(node) ||
    (ts.isIdentifier(node) && !ts.isImportSpecifier(node.parent));
  return names.length > 0 && findAll(scope, isName).some((node) => names.includes(node.getText()));
}

/** The nodes that are calls of the export. */
export function callsOf(nodes: readonly ts.Node[], target: Export): ts.CallExpression[] {
  return nodes
    .filter(ts.isCallExpression)
    .filter((call) => spellings(call.getSourceFile(), target).includes(call.expression.getText()));
}
