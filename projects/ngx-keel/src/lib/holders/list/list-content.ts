import { untracked } from '@angular/core';
import { KeelError } from '../../change/errors';
import { recordInto, currentWrite, write } from '../../change/journal';
import { isPromiseLike } from '../../change/promise-like';
import { isObject, copyWith } from '../../values/objects';
import { Content } from '../content';
import { StateUpdateFn } from '../holder';
import { keepIfSame, patched } from './fields';
import { ListChecks } from './list-checks';
import { ListController } from './list-controller';
import { Replacement } from './replacement';
import { ListEdit, Row } from './row';
import { RowIds } from './row-ids';
import { Rows } from './rows';
import { Snapshot } from './snapshot';

declare const ngDevMode: unknown;

/**
 * The content of an `ObjList`, and its writes. The function that is handed to `write` is rerun if
 * an earlier optimistic change is rejected. So what must be the same in a rerun, such as a new id
 * or the row at a position, is worked out outside that function.
 */
export class ListContent<T> extends Content<T[], ListEdit<T>> {
  readonly rows: Rows<T>;
  controller: ListController<T> | undefined;
  readonly #whole = new Snapshot(() => this.readOwn(), false);
  readonly #ids: RowIds<T>;
  readonly #newId = (): unknown => untracked(this.#ids.generate);
  readonly #initial: T[];
  readonly #checks: ListChecks<T> | undefined;

  constructor(initial: readonly T[], idField: string | undefined, newId?: () => unknown) {
    super();
    this.rows = new Rows(idField, this);
    this.#ids = new RowIds(this.rows, newId);
    if (typeof ngDevMode === 'undefined' || ngDevMode)
      this.#checks = new ListChecks(this.rows, !!newId);
    const rows = this.#createRows(initial);
    this.#initial = rows.map((row) => row.value);
    // It may be constructed inside another holder's updater, and is no part of that write.
    recordInto(undefined, () => this.rows.insert(0, rows));
  }

  get length(): number {
    return this.rows.order.length;
  }

  read(): T[] {
    return this.#whole.read();
  }

  override readOwn(): T[] {
    return this.rows.order.copyValues();
  }

  set(values: readonly T[]): void {
    const copy = copyOf(values);
    if (typeof ngDevMode === 'undefined' || ngDevMode) this.controller?.willSet();
    this.#replace(() => copy, true);
  }

  update(updater: StateUpdateFn<T[]>): void {
    // The updater gets a copy, which it may sort or push to.
    this.#replace(() => copyOf(updater(this.readOwn())), false);
  }

  flush(): void {
    this.#replace(() => this.#initial, true);
    this.controller?.flushed();
  }

  apply(edit: ListEdit<T>, backward: boolean): void {
    this.#whole.mayBeSame = true;
    const isUndoOrRedo = this.controller && currentWrite();
    if (isUndoOrRedo) this.controller!.replay(edit, backward);
    else this.rows.apply(edit, backward);
  }

  append(elements: readonly T[]): T[] {
    const rows = this.#createRows(elements);
    const added = rows.map((row) => row.value);
    const reach = rows.length === 1 ? 'append' : undefined;
    write(this, () => this.rows.insert(this.length, rows), reach, rows[0]?.key);
    return added;
  }

  insert(position: number, element: T): T {
    const span = this.rows.order.spanAt(clamp(position, this.length), this.#createRows([element]));
    const added = span.rows[0].value;
    const findGap = this.rows.rememberGap(span);
    write(this, () => this.rows.insert(findGap(), span.rows));
    return added;
  }

  upsert(elements: readonly T[]): T[] {
    const given = this.#createRows(copyOf(elements).map((value) => this.#ids.renew(value)));
    // Elements with one id are merged first, so that the row changes once or not at all.
    const byKey = new Map<unknown, Row<T>>();
    for (const row of given) {
      const first = byKey.get(row.key);
      if (first) first.value = patched(first.value, row.value);
      else byKey.set(row.key, row);
    }
    const upserts = Array.from(byKey, ([key, fresh]) => {
      const merged = this.#patching(fresh.value);
      return (): void => {
        const row = this.rows.index.first(key);
        if (row) this.#setValue(row, merged(row.value));
        else this.rows.insert(this.length, [fresh]);
      };
    });
    const keys = given.map((row) => row.key);
    const perform = (): T[] => {
      for (const upsert of upserts) upsert();
      return keys.map((key) => this.rows.index.first(key)!.value);
    };
    const reach = byKey.size === 1 ? 'append' : undefined;
    return write(this, perform, reach, keys[0]) ?? given.map((row) => row.value);
  }

  updateById(id: unknown, change: Partial<T> | StateUpdateFn<T>): boolean {
    const changed = typeof change === 'function' ? this.#updating(change) : this.#patching(change);
    const perform = (): boolean => {
      const row = this.rows.index.first(this.rows.index.resolve(id));
      if (!row) return false;
      const next = changed(row.value);
      const key = this.rows.keyOf(next);
      if (key !== row.key && (this.rows.index.first(key) ?? row) !== row) {
        throw new KeelError('ID_TAKEN', `The id "${String(key)}" is taken. Remove that row first.`);
      }
      // A new id also affects writes that name that id, so this write reaches beyond its own row.
      if (key !== row.key) currentWrite()!.reach = undefined;
      this.#setValue(row, next);
      return true;
    };
    return !!write(this, perform, 'value', id);
  }

  move(from: number, to: number): void {
    const last = this.length - 1;
    const [source, target] = [clamp(from, last), clamp(to, last)];
    if (source === target) return;
    const { order, index } = this.rows;
    const findRow = index.remember(order.at(source));
    const findGap = this.rows.rememberGap(order.spanAt(target > source ? target + 1 : target, []));
    write(this, () => {
      const row = findRow();
      if (row) this.rows.move(row, findGap());
    });
  }

  removeAt(position: number): T | undefined {
    const row = Number.isInteger(position) ? this.rows.order.at(position) : undefined;
    if (!row || this.destroyed) return undefined;
    const { value } = row;
    const findRow = this.mayBeRerun && this.rows.index.remember(row);
    write(this, () => {
      const meant = findRow ? findRow() : row;
      if (meant) this.rows.rearrange([meant]);
    });
    return value;
  }

  /** Removes the rows that `choose` picks, and counts them. */
  remove(choose: (rows: Rows<T>) => Row<T>[]): number {
    const perform = (): number => {
      // A predicate may itself have removed a row.
      const chosen = choose(this.rows).filter((row) => this.rows.has(row));
      this.rows.rearrange(chosen);
      return chosen.length;
    };
    return write(this, perform) ?? 0;
  }

  override changed(): void {
    this.#whole.invalidate();
    super.changed();
  }

  protected override close(): void {
    super.close();
    this.rows.readers.close();
  }

  #setValue(row: Row<T>, value: T): void {
    if (value === row.value) this.#checks?.unchanged([row]);
    else this.rows.setValue(row, value);
  }

  #patching(patch: unknown): StateUpdateFn<T> {
    if (!this.mayBeRerun) return (row) => this.#withId(patched(row, patch), this.#ids.generate);
    // The caller may go on changing its patch, as a form does.
    const fields = isObject(patch) ? copyWith({}, patch) : patch;
    return this.#rowChange(this.withoutCopies((row) => patched(row, fields)));
  }

  #updating(updater: StateUpdateFn<T>): StateUpdateFn<T> {
    return this.#rowChange((row) => {
      const next = updater(row);
      if (isObject(row) && (!isObject(next) || isPromiseLike(next))) {
        throw new KeelError(
          'NOT_A_ROW',
          'An updater gave no row. Return the changed row, at once.',
        );
      }
      return keepIfSame(row, next);
    });
  }

  /**
   * Wraps a change so that the row gets its id, and so that the result is remembered. A rerun on
   * the same row then gives the same object, and no reader is woken.
   */
  #rowChange(change: StateUpdateFn<T>): StateUpdateFn<T> {
    let id: unknown, before: T, after: T;
    return (row) => {
      if (row !== before) after = this.#withId(change(row), () => (id ??= this.#ids.generate()));
      before = row;
      return after;
    };
  }

  /**
   * Gives a changed row the server's id in place of a temporary one, or a new id if it has none.
   */
  #withId(changed: T, newId: () => unknown): T {
    this.#checks?.rowChanged(changed);
    return this.#ids.complete(this.#ids.renew(changed), newId);
  }

  #replace(makeValues: () => readonly T[], isFixed: boolean): void {
    const replacement = new Replacement(this.rows, isFixed);
    // Kept, so that a rerun gives the same ids.
    const generatedIds: unknown[] = [];
    write(this, () => {
      let count = 0;
      const nextId = (): unknown => (generatedIds[count++] ??= this.#ids.generate());
      const values = makeValues();
      this.#checks?.willHold(values);
      replacement.apply(values.map((value) => this.#ids.complete(this.#ids.renew(value), nextId)));
      if (!currentWrite()!.edits.length) this.#checks?.unchanged(this.rows.order.rows);
    });
  }

  #createRows(elements: readonly T[]): Row<T>[] {
    const values = copyOf(elements);
    this.#checks?.willHold(values);
    return values.map((value) => this.rows.create(this.#ids.complete(value, this.#newId)));
  }
}

/** The copy has `undefined` for the holes of a sparse array. */
function copyOf<T>(values: readonly T[]): T[] {
  if (Array.isArray(values)) return [...values];
  throw new KeelError('NOT_AN_ARRAY', `A list was given ${typeof values}. Give it an array.`);
}

function clamp(position: number, max: number): number {
  return Math.max(0, Math.min(Math.trunc(position) || 0, max));
}
