import { currentWrite } from '../change/journal';
import { warnOnce } from '../change/warn-once';
import { ListEdit, Row } from '../holders/list/row';
import { Rows } from '../holders/list/rows';
import { focusedTextControl } from './focus';
import { leafAt, Path } from './leaves';

/** For each row, the text that models last wrote to each of its leaves. */
const written = /* @__PURE__ */ new WeakMap<Row<unknown>, Map<string, [Path, unknown]>>();

/**
 * For development only. Notes the leaves of `row` that a model has just written, and warns if a
 * rollback later discards their text. That may be long after the user has left the field, so the
 * list gets one permanent watcher, which keeps no model alive.
 */
export function warnIfRolledBack<T>(rows: Rows<T>, row: Row<T>, paths: Path[]): void {
  if (!rows.watchers.includes(checkEdit)) rows.watchers = [...rows.watchers, checkEdit];
  const texts = written.get(row) ?? new Map();
  written.set(row, texts);
  for (const path of paths) {
    const leaf = leafAt(row.value, path);
    const isText = typeof leaf === 'string' || focusedTextControl();
    if (isText) texts.set(JSON.stringify(path), [path, leaf]);
  }
}

function checkEdit(edit: ListEdit<unknown>): void {
  const write = currentWrite();
  if (write?.author !== 'rollback') return;
  const losesText =
    'row' in edit
      ? hasLostText(edit.row, edit.before, edit.after)
      : edit.taken.some(({ rows }) => rows.some((row) => hasLostText(row, row.value, undefined)));
  if (!losesText) return;
  warnOnce(
    write.target,
    'typed text',
    'the server refused text that a form wrote, and it was rolled back. To let the user correct it, give sync the option keep: true.',
  );
}

function hasLostText(row: Row<unknown>, before: unknown, after: unknown): boolean {
  return [...(written.get(row)?.values() ?? [])].some(
    ([path, text]) => leafAt(before, path) === text && leafAt(after, path) !== text,
  );
}
