import { untracked } from '@angular/core';
import { currentWrite } from '../change/journal';
import { batch } from '../change/notifications';
import { Trigger } from '../change/trigger';
import { ListEdit, Row } from '../holders/list/row';
import { Rows } from '../holders/list/rows';
import { equal } from '../values/equal';
import { Fields, copyWith } from '../values/objects';
import { focusedTextControl, textOf, watchControl } from './focus';
import { changedLeaves, followLeaf, leafAt, copySymbolKeys, Path, withLeaf } from './leaves';
import { warnIfRolledBack } from './rollback-warning';

declare const ngDevMode: unknown;

/** This many ms after the last key, the user no longer counts as typing. */
const IDLE_AFTER = 30_000;

/** A leaf of a row that the user is typing. */
interface TypedLeaf<T> {
  readonly row: Row<T>;
  /** Where the leaf is in the row's present value. */
  path: Path;
  /** The value that the model wrote at `path`. */
  readonly leaf: unknown;
  readonly control: Element;
  /** The control's text at that write. It differs from `leaf` under a mask or a number format. */
  readonly text: string;
  lastKeyAt: number;
  readonly stopWatching: () => void;
}

/**
 * Makes a model go on showing the leaf that the user is typing, whatever the server puts into the
 * list. It watches the list and the text control only while it holds a leaf.
 */
export class TypingHold<T> {
  readonly #rows: Rows<T>;
  readonly #changed = new Trigger();
  #typed: TypedLeaf<T> | undefined;

  constructor(rows: Rows<T>) {
    this.#rows = rows;
  }

  /**
   * Gives `values` with the held leaf put into its row. If that row is not among them, the hold
   * ends.
   */
  show(values: T[]): T[] {
    this.#changed.track();
    const typed = this.#typed;
    if (!typed) return values;
    const index = values.indexOf(typed.row.value);
    if (index >= 0) return withLeaf(values, [`${index}`, ...typed.path], typed.leaf);
    this.#forget();
    return values;
  }

  /**
   * Passes a model's write on to `commit`, and holds the leaf that was typed in it. `before` has
   * the list's rows, and `after` has the rows that the form wrote.
   */
  write(before: T[], after: T[], commit: (after: T[]) => void): void {
    const shown = this.show(before);
    const previous = this.#typed;
    // A subscriber may write to the leaf too, so subscribers wait until the new hold is in place.
    batch(() => {
      commit(this.#withoutHeldLeaf(shown, after));
      const index = after.findIndex((value, i) => value !== shown[i] && !equal(value, shown[i]));
      const row = this.#rows.index.first(this.#rows.keyOf(shown[index]));
      const isEdit = row && this.#isRow(row, after[index]);
      if (isEdit) this.#holdTypedLeaf(row, shown[index], after[index], previous);
    });
  }

  #isRow(row: Row<T>, value: T): boolean {
    return this.#rows.index.resolve(this.#rows.keyOf(value)) === row.key;
  }

  /**
   * The form writes the held leaf back with every other field. That copy must not be sent again.
   */
  #withoutHeldLeaf(shown: T[], after: T[]): T[] {
    const typed = this.#typed;
    if (!typed) return after;
    const isHeldRow = (value: T): boolean => this.#isRow(typed.row, value);
    const index = after.findIndex(isHeldRow);
    const path = followLeaf(shown.find(isHeldRow), after[index], typed.path);
    if (path && equal(leafAt(after[index], path), typed.leaf)) {
      return withLeaf(after, [`${index}`, ...path], leafAt(typed.row.value, typed.path));
    }
    this.#end();
    return after;
  }

  #holdTypedLeaf(row: Row<T>, shown: T, after: T, previous: TypedLeaf<T> | undefined): void {
    // As plain objects, so that rows of a class are compared field by field too.
    const changes = changedLeaves(copyWith({}, shown as Fields), copyWith({}, after as Fields));
    const paths = changes.filter((path) => !!path);
    if (typeof ngDevMode === 'undefined' || ngDevMode) warnIfRolledBack(this.#rows, row, paths);
    this.#checkFocus();
    const control = focusedTextControl();
    if (!control) return;
    const text = textOf(control);
    // The control still has the held text, so this write is the application's, to another leaf.
    if (this.#typed && String(this.#typed.leaf) === text) return;
    // The typed leaf is the one with the control's text. Under a mask or a number format none has it,
    // so take the leaf that was typed before, or else the only leaf that changed.
    const path =
      paths.find((one) => String(leafAt(after, one)) === text) ??
      paths.find((one) => previous?.row === row && equal(one, previous.path)) ??
      (text !== this.#typed?.text && paths.length === 1 && paths[0]);
    if (!path) return;

    this.#end();
    const typed: TypedLeaf<T> = (this.#typed = {
      row,
      path,
      leaf: leafAt(after, path),
      control,
      text,
      lastKeyAt: Date.now(),
      stopWatching: watchControl(control, () => (typed.lastKeyAt = Date.now()), this.#checkFocus),
    });
    this.#rows.watchers = [...this.#rows.watchers, this.#followEdit];
  }

  readonly #followEdit = (edit: ListEdit<T>): void => {
    const typed = this.#typed;
    if (!typed || !this.#rows.has(typed.row)) return this.#end();
    if (!('row' in edit) || edit.row !== typed.row) return;
    const { before, after } = edit;
    const path = followLeaf(before, after, typed.path);
    if (!path) return this.#end();
    const author = currentWrite()?.author;
    const isByServer = author === 'server' || author === 'rollback';
    const isProtected = isByServer && Date.now() - typed.lastKeyAt <= IDLE_AFTER;
    if (!isProtected && !equal(leafAt(before, typed.path), leafAt(after, path))) return this.#end();
    if (isByServer) copySymbolKeys(before, typed.path, after, path);
    typed.path = path;
    // In a window that is not the active one, the focus moves without an event.
    this.#checkFocus();
  };

  readonly #checkFocus = (): void => {
    if (focusedTextControl() !== this.#typed?.control) this.#end();
  };

  #end(): void {
    if (!this.#typed) return;
    this.#forget();
    // A control that is removed may fire `blur` while Angular renders, when no signal may be set.
    untracked(() => this.#changed.fire());
  }

  #forget(): void {
    this.#typed!.stopWatching();
    this.#typed = undefined;
    this.#rows.watchers = this.#rows.watchers.filter((watch) => watch !== this.#followEdit);
  }
}
