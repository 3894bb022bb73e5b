import { Difference } from '../values/three-way-merge';
import { Cursor, someFrom } from './some-from';

/** What the journal knows of a holder. Only the holder itself understands its edits. */
export interface Target<Edit = unknown> {
  readonly destroyed: boolean;
  /** The store that it is in. */
  readonly owner: Owner | undefined;
  /** Its writes from the oldest pending optimistic write on. Empty while no write is pending. */
  log: Write[];
  /** Set by `optimistic` while a write is pending. The backlog maintains `log`. */
  backlog: { add(write: Write): void } | undefined;
  /** The serial that its next write gets. */
  writeCount: number;
  /** Writes with a lower serial have been dropped from the history. */
  historyStart: number;
  /** The serial of the latest flush. Changes from before it are not the present user's. */
  flushedAt: number;
  /** How many writes the open transaction has made to it. */
  openWriteCount: number;
  /** Set by `receive`: the three-way merge that undo uses, so that it keeps received fields. */
  merge: (<V>(current: V, difference: Difference<V>) => V) | undefined;
  read(): unknown;
  /** Makes an edit again, or takes it back, as far as the present content allows. */
  apply(edit: Edit, backward: boolean): void;
  /** Set by `sync`. */
  readonly controller?: Controller<Edit>;
}

/** What the history and `optimistic` tell or ask whoever keeps a holder in step with a server. */
export interface Controller<Edit = unknown> {
  /** False for an edit that the server has made void. Undo and redo pass over such an edit. */
  canReplay(edit: Edit): boolean;
  /** Coalescing is about to merge two edits of one row into the later one. */
  willCoalesce(earlier: ValueEdit, later: ValueEdit): void;
  /** A write was made inside `optimistic`. Throws if that is not allowed. */
  checkOptimistic(): void;
}

/** One call that wrote to one holder: the function that it ran, and the edits that this made. */
export interface Write extends Cursor {
  readonly target: Target;
  /** Rises with each write to its holder. */
  readonly serial: number;
  /** False under `history: false`. */
  readonly undoable: boolean;
  /** Who made it, if not the application. */
  author?: Author;
  edits: unknown[];
  /** Makes the write's edits. It is kept only while a rejection may rerun the write. */
  perform: (() => unknown) | undefined;
  /** How many open requests can still reject it. */
  pending: number;
  /** How much of its holder it reads and changes. Without a reach, that may be the whole holder. */
  reach: Reach | undefined;
  /** The key of the one row that it reaches, in a list. */
  readonly key: unknown;
  /** Set by `Backlog`: the next write to the same row or State. */
  nextWithKey?: Write;
  onRejected?: () => void;
  /** The tasks that `afterWrite` has put off until this write ends. */
  followers?: (() => void)[];
  /** Set if it is part of an undo or a redo. */
  replay?: { readonly history: Recorder };
  /** It has left the history unsaved, at a time when a rejection could still change its edits. */
  isUnsaved?: boolean;
}

/** What `sync` writes for: a response, a load or a push; a refusal; or a call of `discard`. */
export type Author = 'server' | 'rollback' | 'discard';

/** `value`: a State's value, or that of one row. `append`: one row, which it may add at the end. */
export type Reach = 'value' | 'append';

/** The edit that a State's value, or one row's, was replaced. */
export interface ValueEdit<T = unknown> {
  readonly row?: { readonly value: T };
  /** Only the history changes these two. */
  before: T;
  after: T;
}

/** A holder's place in a store. */
export interface Owner {
  readonly name: string;
  readonly recorder: Recorder;
  /** The serial of the holder's first write in this store. */
  readonly joinedAt: number;
  /** The serial of the holder's latest write that has left the history unsaved, or -1. */
  unsavedAt: number;
  changed(): void;
  /** The store is about to change the value itself. */
  restoring(): void;
  leave(): void;
}

/** What the journal knows of a store's history. */
export interface Recorder {
  /** Makes an undo step of a finished transaction's writes to this store. It keeps the array. */
  record(writes: Write[], label?: string, coalesce?: Coalescing): void;
  /** Some recorded writes have lost or gained their effect. */
  review(): void;
  /** Changes the values that undo and redo of a recorded edit go between. */
  amend(edit: ValueEdit, before: unknown, after: unknown): void;
  /** No rejection can rerun this write any more. */
  released(write: Write): void;
  /** Set by developer tools, and called after each change of these holders. */
  inspector?: (label: string | undefined, targets: Target[]) => void;
}

/** Asks the history to join a transaction to the latest undo step, if that has the same key. */
export interface Coalescing {
  readonly key: string;
  open<Step extends { writes: Write[] }>(step: Step): OpenStep<Step>;
}

/** The latest undo step, while later transactions with its key can join it. */
export interface OpenStep<Step> {
  readonly step: Step;
  readonly key: string;
  add(writes: Write[]): void;
  /**
   * Merges edits of one value, and drops those that end where they began. True if any edit went.
   */
  compact(): boolean;
}

/** False for a write under `history: false`, and for a write from before a commit. */
export function isInHistory({ undoable, serial, target }: Write): boolean {
  return undoable && serial >= target.historyStart;
}

export function isValueEdit(edit: unknown): edit is ValueEdit {
  return 'after' in (edit as object);
}

/** Whether undoing or redoing a write has anything to do. */
export function hasEdits(write: Write): boolean {
  const { controller } = write.target;
  if (!controller) return write.edits.length > 0;
  return someFrom(write, write.edits, (edit) => controller.canReplay(edit));
}

/** Makes the edits of a write again, or takes them back. */
export function applyEdits({ target, edits }: Write, backward: boolean): void {
  for (const edit of backward ? [...edits].reverse() : edits) target.apply(edit, backward);
}
