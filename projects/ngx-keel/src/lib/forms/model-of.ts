import { Signal, untracked, WritableSignal } from '@angular/core';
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
import { Hold } from './hold';
import { changedLeaves } from './leaves';
import { createCoalesceWords } from './coalesce-words';

/** Writes a change as a history step. `row` tells the rows of a list apart. */
type Step = (before: unknown, after: unknown, write: () => void, row?: object) => void;

/**
 * A writable signal that reads a `State` and writes through to it, for a form or a two-way binding.
 * Typing in one field is one history step.
 *
 * ```ts
 * readonly name = modelOf(this.nameState, { label: 'Rename' }); // <input [(ngModel)]="name">
 * ```
 */
export function modelOf<T>(state: State<T>, options?: { label?: string }): WritableSignal<T>;
/**
 * A writable signal for one row of a list. While there is no such row, it gives `fallback` and
 * ignores writes. On a synced list, the server does not change the text that the user is typing.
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
  const step = createStep((rowOptions ?? (idOrOptions as { label?: string } | undefined))?.label);
  if (!rowOptions) return stateModel(holder as State<T>, step);
  const id = typeof idOrOptions === 'function' ? idOrOptions : () => idOrOptions;
  return rowModel(holder as ObjList<T, ID>, id as () => ID, rowOptions.fallback, step);
}

// Both models write what differs, and not the form's whole value or its updater. If an earlier
// optimistic change is rejected, the write is run again, and must not bring that change back.

function stateModel<T>(state: State<T>, step: Step): WritableSignal<T> {
  const write = (after: T): void => {
    const before: Maybe<T> = state.hasValue() ? state.value() : NONE;
    step(before, after, () =>
      state.update((value) => mergeNested(value, { from: before as T, to: after })),
    );
  };
  const { rows } = state[CONTENT] as Partial<ListContent<unknown>>;
  if (!rows?.idField) return writable(state.value, write);

  const hold = new Hold(rows);
  const values = state.value as Signal<unknown[]>;
  return writable(
    settledComputed(() => hold.show(values()) as T),
    // The list has a clear error for what is no array.
    (after) =>
      Array.isArray(after) ? hold.write(values(), after, (all) => write(all as T)) : write(after),
  );
}

function rowModel<T, ID>(
  list: ObjList<T, ID>,
  currentId: () => ID,
  fallback: T,
  step: Step,
): WritableSignal<T> {
  const { rows } = list[CONTENT] as ListContent<T>;
  const hold = new Hold(rows);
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
      // Not by its id, which a server may replace in the middle of a word.
      step(before, wanted, write, rows.index.first(rows.keyOf(before)));
    });
  });
}

function createStep(label: string | undefined): Step {
  const wordFor = createCoalesceWords();
  return (before, after, write, row) => {
    if (equal(before, after)) return;
    const [path, ...others] = changedLeaves(before, after);
    const leaf = others.length ? undefined : JSON.stringify(path);
    // A surrounding transaction would take the word for its own, and join the typing before it.
    const coalesce = inTransaction() ? undefined : wordFor(row, leaf);
    atomically(write, { label, coalesce });
  };
}

function writable<T>(read: Signal<T>, write: (value: T) => void): WritableSignal<T> {
  const update = (updater: (value: T) => T): void => untracked(() => write(updater(read())));
  // A signal of its own, since `read` may be the holder's.
  return Object.assign(settledComputed(read), {
    set: (value: T) => untracked(() => write(value)),
    update,
    asReadonly: () => read,
  }) as WritableSignal<T>;
}
