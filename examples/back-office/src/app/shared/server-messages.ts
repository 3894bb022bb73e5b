import { HttpErrorResponse } from '@angular/common/http';
import { SchemaPath, validateTree } from '@angular/forms/signals';
import { fieldErrors } from 'ngx-keel';

/** Shows the messages of a refusal at the fields of a Signal Form. */
export function showServerErrors(root: SchemaPath<object>, error: () => unknown): void {
  validateTree(root, ({ fieldTree }) =>
    Object.entries(fieldErrors(error())).map(([path, texts]) => ({
      kind: 'server',
      message: texts?.join(' '),
      fieldTree: path.split('.').reduce((tree, key) => tree && Reflect.get(tree, key), fieldTree),
    })),
  );
}

/** Why a request failed: the messages of its fields, or else the server's sentence, if any. */
export function reasonOf(error: unknown): string {
  const messages = Object.values(fieldErrors(error)).flat().join(' ');
  const sentence = error instanceof HttpErrorResponse && error.status > 0 && error.error?.message;
  return messages || sentence || '';
}
