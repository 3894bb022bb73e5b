import { ListContent } from '../../holders/list/list-content';
import { ListEdit } from '../../holders/list/row';
import { Fields } from '../../values/objects';
import { QueryBackend } from '../backend';
import { SyncOptions } from './api';
import { Action, Draft } from './draft/draft';
import { DraftEvent } from './draft/events';
import { Inbox } from './inbox/inbox';
import { LoadRunner } from './inbox/load-runner';
import { OpenLoads } from './inbox/open-loads';
import { Ledger, Notes, TrackedRow } from './ledger';
import { Runs } from './requests/runs';
import { Scheduler } from './requests/scheduler';
import { Screen } from './screen';
import { Surroundings } from './surroundings';
import { Tracker } from './tracker';

/** The hooks by which a feature above `sync`, such as a query or a relation, follows and steers a list. */
export interface Extension {
  // These hooks are called inside the transaction, so they change state through `transactional.ts`.

  /** An event has replaced the row's draft, which was `before`. */
  applied?(tracked: TrackedRow, event: DraftEvent, before: Draft): void;
  /** The list was edited, and its drafts are up to date. */
  edited?(edit: ListEdit<Fields>): void;
  /** A push has said that this row is deleted, whether or not the list has it. */
  removalPushed?(id: unknown): void;

  // These hooks are called outside any transaction.

  /** The transaction that changed the row is over. */
  changed?(tracked: TrackedRow, notes: Notes): void;
  /** A request with the values of `row` is about to leave. Without a verdict, the request leaves. */
  gate?(tracked: TrackedRow, action: Action | 'run', row: Fields): Verdict | undefined;
  /** The parent row that a query's param refers to, if any. It reads signals. */
  scopeOf?(name: string, value: unknown): Scope | undefined;
  reload?(): Promise<void>;
  /** The page has come online, or has become hidden or visible. */
  pageChanged?(): void;
  flushed?(): void;
  stopped?(): void;
}

/** Why a request does not leave. An extension that makes a row wait or stall has to wake the row later. */
export type Verdict =
  | { readonly type: 'wait' }
  /**
   * `refuse` rolls the change back, whatever `keep` says. With `row`, it rolls back only the fields
   * in which `row` differs from the server's values.
   */
  | { readonly type: 'stall' | 'refuse'; readonly error: unknown; readonly row?: Fields };

/** The row that a query's param names. */
export interface Scope {
  readonly id: string | number;
  readonly isOnServer: boolean;
}

/** The parts of a synced list that its extensions work with. */
export interface SyncedList {
  readonly content: ListContent<Fields>;
  readonly backend: QueryBackend<Fields, unknown>;
  readonly options: SyncOptions<Fields>;
  readonly ledger: Ledger;
  readonly screen: Screen;
  readonly tracker: Tracker;
  readonly inbox: Inbox;
  readonly loads: OpenLoads;
  readonly loadRunner: LoadRunner;
  readonly scheduler: Scheduler;
  readonly runs: Runs;
  readonly surroundings: Surroundings;
}

/** By the content of each synced list. */
export const syncedLists = /* @__PURE__ */ new WeakMap<object, SyncedList>();
