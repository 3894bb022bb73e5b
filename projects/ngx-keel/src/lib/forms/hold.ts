import { untracked } from '@angular/core';
import { currentWrite } from '../change/journal';
import { batch } from '../change/notifications';
import { Trigger } from '../change/trigger';
import { ListEdit, Row } from '../holders/list/row';
import { Rows } from '../holders/list/rows';
import { equal } from '../values/equal';
import { Fields, copyWith } from '../values/objects';
import { focusedTextControl, textOf, watchControl } from './focus';
import { changedLeaves, followLeaf, leafAt, passTagsOn, Path, withLeaf } from './leaves';
import { warnIfRolledBack } from './rollback-warning';

declare const ngDevMode: unknown;

/** This many ms after the last key, the user no longer counts as typing. */
const IDLE = 30_000;

/** A leaf of a row that the user is typing. */
interface Typed<T> {
  readonly row: Row<T>;
  /** Where the leaf is in the row's present value. */
  path: Path;
  /** What the model wrote there. */
  readonly leaf: unknown;
  readonly control: Element;
  /** The control's text at that write. It differs from `leaf` under a mask or a number format. */
  readonly text: string;
  lastKeyAt: number;
  readonly stopWatching: () => void;
}

/**
 * Keeps the leaf that the user is typing in what a model shows, whatever the server puts into the
 * list. It watches the list and the control only while it holds a leaf.
 */
export class Hold<T> {
  readonly #rows: Rows<T>;
  readonly #changed = new Trigger();
  #typed: Typed<T> | undefined;

  constructor(rows: Rows<T>) {
    this.#rows = rows;
  }

  /** Gives the rows that a model reads, with the typed leaf. If its row is not among them, it ends. */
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
   * Passes a model's write on to `commit`, and holds the leaf that was typed in it. `before` is the
   * list's rows, and `after` is what the form made of the shown ones.
   */
  write(before: T[], after: T[], commit: (after: T[]) => void): void {
    const shown = this.show(before);
    const previous = this.#typed;
    // A subscriber may write to the leaf too, and has to find the new hold.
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

  /** A held leaf that a write has only copied is no change, and must not be sent again. */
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

  #holdTypedLeaf(row: Row<T>, shown: T, after: T, previous: Typed<T> | undefined): void {
    // As plain objects, so that rows of a class are compared field by field too.
    const changes = changedLeaves(copyWith({}, shown as Fields), copyWith({}, after as Fields));
    const paths = changes.filter((path) => !!path);
    if (typeof ngDevMode === 'undefined' || ngDevMode) warnIfRolledBack(this.#rows, row, paths);
    this.#checkFocus();
    const control = focusedTextControl();
    if (!control) return;
    const text = textOf(control);
    // The application may write other leaves while the user types, in the same write or in its own.
    if (this.#typed && String(this.#typed.leaf) === text) return;
    const path =
      paths.find((one) => String(leafAt(after, one)) === text) ??
      paths.find((one) => previous?.row === row && equal(one, previous.path)) ??
      (text !== this.#typed?.text && paths.length === 1 && paths[0]);
    if (!path) return;

    this.#end();
    const typed: Typed<T> = (this.#typed = {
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
    const isProtected = isByServer && Date.now() - typed.lastKeyAt <= IDLE;
    if (!isProtected && !equal(leafAt(before, typed.path), leafAt(after, path))) return this.#end();
    if (isByServer) passTagsOn(before, typed.path, after, path);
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
