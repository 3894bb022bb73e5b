import type { Tree } from '@angular-devkit/schematics';
import { getDecoratorMetadata } from '@schematics/angular/utility/ast-utils';
import { getAppModulePath, isStandaloneApp } from '@schematics/angular/utility/ng-ast-utils';
import { findAppConfig } from '@schematics/angular/utility/standalone/app_config';
import {
  findBootstrapApplicationCall,
  getMainFilePath,
  getSourceFile,
} from '@schematics/angular/utility/standalone/util';
import ts from 'typescript';
import { CannotTell } from './cannot-tell';
import { findAll, parse } from './syntax';

/** Where an application lists what its root injector holds. */
export interface Root {
  readonly standalone: boolean;
  readonly file: ts.SourceFile;
  /** The elements of `providers`, and of `imports` in an NgModule. */
  readonly entries: readonly ts.Expression[];
}

interface Location {
  standalone: boolean;
  path: string;
  /** Where the configuration or the module's metadata starts; a bare bootstrap call has none. */
  start?: number;
}

/** Finds the root configuration or module, provided that it is plain enough to add to. */
export async function findRoot(tree: Tree, project: string): Promise<Root> {
  const { standalone, path, start } = await locate(tree, project).catch((error: Error) => {
    throw new CannotTell(`the root providers of "${project}" were not found (${error.message})`);
  });
  const file = parse(tree, path);
  const config = findAll(file, ts.isObjectLiteralExpression).find((n) => n.getStart() === start);
  const entries = config ? ['providers', 'imports'].flatMap((name) => listed(config, name)) : [];
  return { standalone, file, entries };
}

async function locate(tree: Tree, project: string): Promise<Location> {
  const main = await getMainFilePath(tree, project);
  if (isStandaloneApp(tree, main)) {
    const bootstrap = findBootstrapApplicationCall(tree, main);
    if (bootstrap.arguments.length === 1) return { standalone: true, path: main };
    const config = findAppConfig(bootstrap, tree, main);
    if (!config) throw new Error(`${main} does not bootstrap with a plain object`);
    return { standalone: true, path: config.filePath, start: config.node.getStart() };
  }
  const path = getAppModulePath(tree, main);
  const modules = getDecoratorMetadata(getSourceFile(tree, path), 'NgModule', '@angular/core');
  if (modules.length !== 1) throw new Error(`${path} does not hold exactly one @NgModule`);
  return { standalone: false, path, start: modules[0].getStart() };
}

function listed(config: ts.ObjectLiteralExpression, name: string): readonly ts.Expression[] {
  const { fileName } = config.getSourceFile();
  if (config.properties.some((property) => !property.name || !ts.isIdentifier(property.name))) {
    throw new CannotTell(`the configuration in ${fileName} has a spread or a quoted name`);
  }
  const property = config.properties.find((candidate) => candidate.name?.getText() === name);
  if (!property) return [];
  if (ts.isPropertyAssignment(property) && ts.isArrayLiteralExpression(property.initializer)) {
    return property.initializer.elements;
  }
  throw new CannotTell(`"${name}" in ${fileName} is not written as an array`);
}
