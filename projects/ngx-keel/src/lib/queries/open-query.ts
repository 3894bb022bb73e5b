import { computed, DestroyRef, effect, inject, Signal, untracked } from '@angular/core';
import { KeelError } from '../change/errors';
import { batch, whenIdle } from '../change/notifications';
import { CONTENT } from '../holders/content';
import { LoadingEmitter } from '../loading/loading-emitter';
import { Extension, SyncedList, syncedLists } from '../server/sync/extension';
import { LoadRunner } from '../server/sync/inbox/load-runner';
import { equal } from '../values/equal';

/** The loading state of a query, and its `reload`. */
export interface Loads {
  /** On while a load is in flight. */
  readonly loading: LoadingEmitter;
  /** Whether a load has succeeded for the present params or id. */
  readonly loaded: Signal<boolean>;
  /** Why the latest load failed, or `undefined`. */
  readonly loadError: Signal<unknown>;
  /** Loads again. It never rejects: see `loadError`. */
  reload(): Promise<void>;
}

/** What differs between the kinds of query. A key is a query's params, or a row's id. */
export interface QueryKind<Key> extends Pick<Extension, 'changed'> {
  /** The key of the latest load that succeeded. It reads a signal. */
  loadedKey(): Key | undefined;
  load(key: Key, runner: LoadRunner): void;
  /** Forgets what was loaded. */
  empty(): void;
}

/**
 * The insides of a synced list. Throws if the list loads itself, or its backend lacks the function
 * `needed`.
 */
export function queriedList(list: { [CONTENT]: object }, needed: 'query' | 'get'): SyncedList {
  const synced = syncedLists.get(list[CONTENT]);
  if (synced?.options.load === false && synced.backend[needed]) return synced;
  throw new KeelError(
    'NOT_QUERYABLE',
    `A query needs a list that is synced with { load: false }, and a backend with ${needed}(), such as rest().`,
  );
}

/** Loads whenever the key changes, until the injection context or the list's sync ends. */
export function openQuery<Key>(
  { ledger, loads, surroundings, options, loadRunner }: SyncedList,
  key: Signal<Key | undefined>,
  kind: QueryKind<Key>,
): { loads: Loads; runner: LoadRunner; isOpen: () => boolean } {
  const runner = new LoadRunner(loads, surroundings, options.refresh, loadRunner);
  /** Until the effect has run, a required input that the key reads may have no value. */
  let started: { key: Key | undefined } | undefined;
  const isOpen = (): boolean => !ledger.isStopped && ledger.extensions.has(extension);
  const empty = (): void => {
    kind.empty();
    runner.reset();
  };
  runner.start = () => {
    started = { key: untracked(key) };
    if (started.key === undefined) empty();
    else kind.load(started.key, runner);
  };
  const reload = (): Promise<void> =>
    new Promise((resolve) =>
      whenIdle(() => {
        if (!started || !isOpen()) return resolve();
        runner.whenEnded(resolve);
        runner.start();
      }),
    );
  const extension: Extension = {
    changed: (tracked, notes) => kind.changed?.(tracked, notes),
    reload,
    pageChanged: () => runner.refresher.check(),
    flushed: empty,
    stopped: () => runner.finish(),
  };
  ledger.extensions.add(extension);
  inject(DestroyRef).onDestroy(() => {
    ledger.extensions.delete(extension);
    runner.finish();
  });
  effect(() => {
    const present = key();
    // A `reload()` may have started the load for this key already.
    if (isOpen() && (!started || started.key !== present)) batch(runner.start);
  });

  const loaded = computed(() => key() !== undefined && equal(key(), kind.loadedKey()));
  const loadError = runner.error.asReadonly();
  return { loads: { loading: runner.loading, loaded, loadError, reload }, runner, isOpen };
}
