import { Signal } from '@angular/core';
import { LoadingEmitter } from '../../loading/loading-emitter';
import { Answer } from '../backend';

/** A change that the server has refused. */
export interface Refusal<T> {
  /** What was asked of the server. */
  action: 'create' | 'update' | 'remove';
  /** The row as the user had it. */
  row: T;
  /** What the request failed with. */
  error: unknown;
  /** Set if the option `keep` has kept the change. Otherwise the change was rolled back. */
  kept?: true;
}

/** How `sync` behaves. */
export interface SyncOptions<T> {
  /**
   * Debounces each row's changes by this many ms. By default they are sent when the current task
   * ends.
   */
  delay?: number;
  /** How many ms a removal waits, in place of `delay`. An undo in that time sends nothing. */
  removeDelay?: number;
  /**
   * Keeps a refused change on screen, to be corrected or sent again, and does not roll it back.
   * `true` keeps creates and updates, but not an update of a row that is gone (404, 410).
   */
  keep?: boolean | ((refusal: Refusal<T>) => boolean);
  /** With `false` the list does not load itself. `queryOf` and `queryById` fill it. */
  load?: boolean;
  /** Loads again in the background when the last load is this many ms old. */
  refresh?: number;
  /** The server keeps the ids that the list makes. By default it assigns its own. */
  clientIds?: boolean;
  /**
   * Called for each refused change, after it was rolled back or kept. By default `ErrorHandler`
   * gets the error.
   */
  onRefused?: (refusal: Refusal<T>) => void;
  /** The browser asks before a page with unsaved rows closes. On by default. */
  confirmLeave?: boolean;
}

/** The state and the controls of a synced list. */
export interface Sync<ID = string> {
  /** On while a load is in flight. */
  readonly loading: LoadingEmitter;
  /** On while a create, update or remove is in flight. */
  readonly saving: LoadingEmitter;
  /** Whether a load has succeeded, since the last flush. */
  readonly loaded: Signal<boolean>;
  /** Why the latest load failed, or `undefined`. The rows stay as they were. */
  readonly loadError: Signal<unknown>;
  /** How many rows have changes that the server has not confirmed. */
  readonly unsaved: Signal<number>;
  /** Whether a row is saved. Templates, `computed` and `effect` track it, row by row. */
  statusOf(id: ID): 'saved' | 'saving' | 'stalled';
  /** A key for `track` in `@for`. It is the same before and after the server's id arrives. */
  keyOf(id: ID): unknown;
  /** The row's id on the server, once it exists there. Rejects if it never will. */
  serverId(id: ID): Promise<ID>;
  /** Loads again. It never rejects: see `loadError`. */
  reload(): Promise<void>;
  /**
   * Sends all unsaved changes now, but no create that may have arrived. Rejects if one is not
   * saved.
   */
  save(): Promise<void>;
  /** Sends a stalled row again, even a create that may have arrived. */
  retry(id: ID): void;
  /** Cancels the load, sends what is waiting once, and sends no later write. */
  stop(): void;
}

/** What `sync` returns: a `Sync`, with the means to handle failed saves and custom requests. */
export interface ListSync<ID = string> extends Sync<ID> {
  /** The ids whose status is `'stalled'`, those of removed rows included. */
  readonly stalled: Signal<ID[]>;
  /**
   * The row's latest failure, until the row is saved or has nothing to send. It is tracked like
   * `statusOf`.
   */
  errorOf(id: ID | null | undefined): unknown;
  /** Rolls back the row's unsaved changes, and takes them out of the history. */
  discard(id: ID): void;
  /**
   * Makes a request of your own in the row's turn: after its waiting changes, and before later
   * ones. `request` gets the row's id on the server.
   */
  run<R>(id: ID, request: (id: ID) => Answer<R>): Promise<R>;
}
