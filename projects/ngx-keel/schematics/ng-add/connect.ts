import { type Rule, chain } from '@angular-devkit/schematics';
import { addRootImport, addRootProvider } from '@schematics/angular/utility';
import ts from 'typescript';
import { CannotTell } from './cannot-tell';
import { Edits } from './edits';
import type { Root } from './root';
import { type Export, callsOf, uses } from './syntax';

const http = (name: string): Export => ({ name, from: '@angular/common/http' });
const keel = (name: string): Export => ({ name, from: 'ngx-keel' });

/** How the root injector gets its HttpClient. */
interface HttpSetup {
  /** The `provideHttpClient(...)` among the root providers. */
  call?: ts.CallExpression;
  /** Whether `HTTP_INTERCEPTORS` are run, so that `KeelModule` alone connects the library. */
  fromDi: boolean;
}

/** Gives the application the library's providers, and its HttpClient the interceptor. */
export function connect(project: string, root: Root, sources: ts.SourceFile[]): Rule {
  const userOf = (name: string): ts.SourceFile | undefined =>
    [root.file, ...sources].find((file) => uses(file, keel(name)));

  const connected = userOf('loadingInterceptor') ?? userOf('LoadingInterceptor');
  if (connected) return reportConnected(connected);
  const { call, fromDi } = readHttpSetup(root, sources);
  const hasModule = root.entries.some((entry) => uses(entry, keel('KeelModule')));
  if (hasModule && fromDi) return reportConnected(root.file);

  const edits = new Edits(root.file);
  const providers: string[] = [];
  const imports: string[] = [];
  const addsModule = !hasModule && (!root.standalone || (fromDi && !call));

  if (addsModule && !root.standalone) {
    imports.push(edits.name(keel('KeelModule')));
  } else if (addsModule) {
    const providersFrom = edits.name({ name: 'importProvidersFrom', from: '@angular/core' });
    providers.push(`${providersFrom}(${edits.name(keel('KeelModule'))})`);
  } else if (!userOf('provideKeel') && !userOf('KeelModule')) {
    providers.push(`${edits.name(keel('provideKeel'))}()`);
  }

  // Adding withInterceptorsFromDi() instead would activate interceptors that the application never
  // ran.
  if (!(addsModule && fromDi)) {
    if (call) addInterceptor(call, edits);
    else providers.push(`${edits.name(http('provideHttpClient'))}(${interceptorFeature(edits)})`);
  }

  return chain([
    edits.toRule(),
    ...imports.map((text) => addRootImport(project, ({ code }) => code`${text}`)),
    ...providers.map((text) => addRootProvider(project, ({ code }) => code`${text}`)),
  ]);
}

function reportConnected({ fileName }: ts.SourceFile): Rule {
  return (_, { logger }) => logger.info(`ngx-keel is connected already, in ${fileName}.`);
}

function readHttpSetup(root: Root, sources: ts.SourceFile[]): HttpSetup {
  const inRoot = (name: string): ts.Expression[] =>
    root.entries.filter((entry) => uses(entry, http(name)));
  const [call] = callsOf(root.entries, http('provideHttpClient'));
  if (inRoot('provideHttpClient').length > (call ? 1 : 0)) {
    throw new CannotTell(
      `${root.file.fileName} calls provideHttpClient() twice, or inside an expression`,
    );
  }
  const fromDi =
    inRoot('HttpClientModule').length > 0 ||
    callsOf(call?.arguments ?? [], http('withInterceptorsFromDi')).length > 0;

  // A second provideHttpClient() would override the backend and settings of one in another place.
  const elsewhere = [root.file, ...sources].find(
    (file) => uses(file, http('provideHttpClient')) || uses(file, http('HttpClientModule')),
  );
  if (!call && !fromDi && elsewhere) {
    throw new CannotTell(
      `${elsewhere.fileName} sets up HttpClient outside the list of root providers`,
    );
  }
  return { call, fromDi };
}

function interceptorFeature(edits: Edits): string {
  return `${edits.name(http('withInterceptors'))}([${edits.name(keel('loadingInterceptor'))}])`;
}

/**
 * The interceptor goes first, so that loading includes the retries and token refreshes of the
 * others.
 */
function addInterceptor(call: ts.CallExpression, edits: Edits): void {
  const list = callsOf(call.arguments, http('withInterceptors'))[0]?.arguments[0];
  if (!list) return edits.prepend(call.arguments, interceptorFeature(edits));

  const interceptor = edits.name(keel('loadingInterceptor'));
  if (ts.isArrayLiteralExpression(list)) return edits.prepend(list.elements, interceptor);
  edits.insert(list.getStart(), `[${interceptor}, ...`);
  edits.insert(list.end, ']');
}
