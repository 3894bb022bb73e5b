import type { Rule } from '@angular-devkit/schematics';
import { InsertChange } from '@schematics/angular/utility/change';
import { applyChangesToFile } from '@schematics/angular/utility/standalone/util';
import ts from 'typescript';
import { type Export, findAll, spellings, valueImports } from './syntax';

/**
 * Insertions into one file, and the imports that they need. The CLI's own `insertImport` overlooks
 * an alias or a namespace, and adds values to an `import type`.
 */
export class Edits {
  private readonly changes: InsertChange[] = [];
  private readonly missingImports = new Map<string, string[]>();
  private readonly newline: string;

  constructor(private readonly file: ts.SourceFile) {
    this.newline = file.text.includes('\r\n') ? '\r\n' : '\n';
  }

  /** How to spell the export in this file, which will import it if it does not yet. */
  name(target: Export): string {
    const [spelling] = spellings(this.file, target);
    if (spelling) return spelling;

    const taken = findAll(this.file, ts.isIdentifier).some(({ text }) => text === target.name);
    const local = taken ? `${target.name}_1` : target.name;
    const specifier = taken ? `${target.name} as ${local}` : local;
    this.missingImports.set(target.from, [
      ...(this.missingImports.get(target.from) ?? []),
      specifier,
    ]);
    return local;
  }

  insert(position: number, text: string): void {
    this.changes.push(new InsertChange(this.file.fileName, position, text));
  }

  /**
   * Inserts `item` at the start of a list, on its own line if the first element is on its own line.
   */
  prepend(list: ts.NodeArray<ts.Node>, item: string): void {
    if (list.length === 0) return this.insert(list.pos, item);
    const lineBreak = /^\r?\n[ \t]*/.exec(list[0].getFullText())?.[0];
    this.insert(list.pos, lineBreak ? `${lineBreak}${item},` : `${item}, `);
  }

  toRule(): Rule {
    this.missingImports.forEach((specifiers, from) =>
      this.addImport(specifiers.sort().join(', '), from),
    );
    return (tree) => applyChangesToFile(tree, this.file.fileName, this.changes);
  }

  private addImport(specifiers: string, from: string): void {
    const last = valueImports(this.file, from).find(ts.isNamedImports)?.elements.at(-1);
    if (last) return this.insert(last.end, `, ${specifiers}`);
    const end = this.file.statements.filter(ts.isImportDeclaration).at(-1)?.end;
    const statement = `import { ${specifiers} } from '${from}';`;
    this.insert(end ?? 0, end ? this.newline + statement : statement + this.newline);
  }
}
