import { Signal } from '@angular/core';
import { LoadingEmitter } from '../../loading/loading-emitter';

/** A change that the server did not take. */
export interface Refusal<T> {
  /** What was asked of the server. */
  action: 'create' | 'update' | 'remove';
  /** The row as the user had it. */
  row: T;
  /** What the request failed with. */
  error: unknown;
}

/** How `sync` behaves. */
export interface SyncOptions<T> {
  /** How many ms a row's change waits for more. By default, until the end of the current task. */
  delay?: number;
  /** The server keeps the ids that the list makes. By default it assigns its own. */
  clientIds?: boolean;
  /** Told of each refused change, after it has gone back. By default `ErrorHandler` is. */
  onRefused?: (refusal: Refusal<T>) => void;
  /** The browser asks before a page with unsaved rows closes. On by default. */
  confirmLeave?: boolean;
}

/** The state and the controls of a synced list. */
export interface Sync<ID = string> {
  /** On while a load is under way. */
  readonly loading: LoadingEmitter;
  /** On while a create, update or remove is under way. */
  readonly saving: LoadingEmitter;
  /** Whether a load has succeeded, since the last flush. */
  readonly loaded: Signal<boolean>;
  /** Why the latest load failed, or `undefined`. The rows stay as they were. */
  readonly loadError: Signal<unknown>;
  /** How many rows have changes that the server has not confirmed. */
  readonly unsaved: Signal<number>;
  /** Where a row stands. Templates, `computed` and `effect` track it, row by row. */
  statusOf(id: ID): 'saved' | 'saving' | 'stalled';
  /** For `track`: the same before and after the server's id arrives. */
  keyOf(id: ID): unknown;
  /** The row's id on the server, once it exists there. Rejects if it never will. */
  serverId(id: ID): Promise<ID>;
  /** Loads again. It never rejects: see `loadError`. */
  reload(): Promise<void>;
  /** Sends now all that is safe to send. Rejects if a row is refused or stalled. */
  save(): Promise<void>;
  /** Sends a stalled row again, even a create that may have arrived. */
  retry(id: ID): void;
  /** Cancels the load, sends what is waiting once, and follows no more writes. */
  stop(): void;
}
