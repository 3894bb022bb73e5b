import { Signal, untracked, WritableSignal } from '@angular/core';
import { coalescing } from '../change/coalescing';
import { KeelError } from '../change/errors';
import { Maybe, NONE } from '../change/feed';
import { atomically, inTransaction } from '../change/journal';
import { settledComputed } from '../change/settled-computed';
import { CONTENT } from '../holders/content';
import { ListContent } from '../holders/list/list-content';
import { ObjList } from '../holders/obj-list';
import { State } from '../holders/state';
import { mergeNested, mergeRow } from '../values/three-way-merge';
import { equal } from '../values/equal';
import { createCoalesceKeys } from './coalesce-keys';
import { changedLeaves } from './leaves';
import { TypingHold } from './typing-hold';

/** Calls `write` as an undo step, which coalesces with earlier typing in the same leaf of `row`. */
type StepWriter = (before: unknown, after: unknown, write: () => void, row?: object) => void;

/**
 * Gives a writable signal that reads and writes a `State`, for a form or a two-way binding. Typing
 * in one field without a pause is one undo step.
 *
 * ```ts
 * readonly name = modelOf(this.nameState, { label: 'Rename' }); // <input [(ngModel)]="name">
 * ```
 */
export function modelOf<T>(state: State<T>, options?: { label?: string }): WritableSignal<T>;
/**
 * Gives a writable signal that reads and writes one row of a list. While the list has no such row,
 * the signal gives `fallback` and ignores writes. On a synced list, the server never changes the
 * text that the user is typing.
 *
 * ```ts
 * readonly orderForm = form(modelOf(this.orders, this.id, { fallback: BLANK }));
 * ```
 */
export function modelOf<T, ID>(
  list: ObjList<T, ID>,
  id: NoInfer<ID> | (() => NoInfer<ID> | null | undefined),
  options: { fallback: NoInfer<T>; label?: string },
): WritableSignal<T>;
export function modelOf<T, ID>(
  holder: State<T> | ObjList<T, ID>,
  idOrOptions?: unknown,
  rowOptions?: { fallback: T; label?: string },
): WritableSignal<T> {
  const writeStep = createStepWriter(
    (rowOptions ?? (idOrOptions as { label?: string } | undefined))?.label,
  );
  if (!rowOptions) return stateModel(holder as State<T>, writeStep);
  const id = typeof idOrOptions === 'function' ? idOrOptions : () => idOrOptions;
  return rowModel(holder as ObjList<T, ID>, id as () => ID, rowOptions.fallback, writeStep);
}

// Both models write only the fields that changed, and not the form's whole value. If an earlier
// optimistic change is rejected, the write is rerun, and a whole value would bring that change
// back.

function stateModel<T>(state: State<T>, writeStep: StepWriter): WritableSignal<T> {
  const write = (after: T): void => {
    const before: Maybe<T> = state.hasValue() ? state.value() : NONE;
    writeStep(before, after, () =>
      state.update((value) => mergeNested(value, { from: before as T, to: after })),
    );
  };
  const { rows } = state[CONTENT] as Partial<ListContent<unknown>>;
  if (!rows?.idField) return writable(state.value, write);

  const hold = new TypingHold(rows);
  const values = state.value as Signal<unknown[]>;
  return writable(
    settledComputed(() => hold.show(values()) as T),
    // A value that is not an array goes straight to the list, which throws a clear error.
    (after) =>
      Array.isArray(after) ? hold.write(values(), after, (all) => write(all as T)) : write(after),
  );
}

function rowModel<T, ID>(
  list: ObjList<T, ID>,
  currentId: () => ID,
  fallback: T,
  writeStep: StepWriter,
): WritableSignal<T> {
  const { rows } = list[CONTENT] as ListContent<T>;
  const hold = new TypingHold(rows);
  const row = settledComputed(() => hold.show([list.findById(currentId()) ?? fallback])[0]);
  return writable(row, (after) => {
    const id = currentId();
    const before = list.findById(id);
    if (!before) return;
    if (rows.index.resolve(rows.keyOf(after)) !== rows.keyOf(before)) {
      throw new KeelError(
        'ID_CHANGED',
        `A model cannot change or drop the id "${String(id)}". Keep "${rows.idField}" as it is.`,
      );
    }
    hold.write([before], [after], ([wanted]) => {
      const write = (): unknown =>
        list.updateById(id, (value) => mergeRow(value, { from: before, to: wanted }));
      // The row is known by its identity, since the server may replace its id while the user types.
      writeStep(before, wanted, write, rows.index.first(rows.keyOf(before)));
    });
  });
}

function createStepWriter(label: string | undefined): StepWriter {
  const keyFor = createCoalesceKeys();
  return (before, after, write, row) => {
    if (equal(before, after)) return;
    const [path, ...others] = changedLeaves(before, after);
    const leaf = others.length ? undefined : JSON.stringify(path);
    // A surrounding transaction would adopt the key, and so coalesce with the typing before it.
    const key = inTransaction() ? undefined : keyFor(row, leaf);
    atomically(write, { label, coalesce: coalescing(key) });
  };
}

function writable<T>(read: Signal<T>, write: (value: T) => void): WritableSignal<T> {
  const update = (updater: (value: T) => T): void => untracked(() => write(updater(read())));
  // `read` may be the holder's own signal, so `set` and `update` go on a new one.
  return Object.assign(settledComputed(read), {
    set: (value: T) => untracked(() => write(value)),
    update,
    asReadonly: () => read,
  }) as WritableSignal<T>;
}
