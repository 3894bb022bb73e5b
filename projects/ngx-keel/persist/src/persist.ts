import { signal, Signal, untracked } from '@angular/core';
import { State, ɵobserveHolder } from 'ngx-keel';
import { fromEvent, Subscription } from 'rxjs';
import { isServer } from './environment';
import { Item } from './item';
import { Keeper } from './keeper';
import { PersistOptions, Settings, withDefaults } from './options';
import { Schedule } from './schedule';

/** What `persist` returns: the latest error, and the controls of saving. */
export interface Persistence {
  /** What went wrong with loading or saving: a `KeelError` that names the key and the cause. */
  readonly error: Signal<Error | undefined>;
  /** Saves an unsaved change now. */
  flush(): void;
  /** Removes the stored value. The holder keeps its value, and its next change is saved. */
  clear(): void;
  /** Saves an unsaved change, then stops saving and stops following other tabs. */
  stop(): void;
}

/**
 * Loads a `State` or an `ObjList` from Web Storage now, and saves its changes until it is
 * destroyed.
 *
 * ```ts
 * const theme = new State('light');
 * const { error } = persist(theme, { key: 'theme' });
 * ```
 */
export function persist<T>(holder: State<T>, options: PersistOptions<NoInfer<T>>): Persistence {
  const settings = withDefaults(options);
  const hasPage = !isServer();
  if (hasPage || typeof settings.storage !== 'string') {
    return untracked(() => start(holder, settings, hasPage));
  }
  const nothing = (): void => undefined;
  return { error: signal(undefined).asReadonly(), flush: nothing, clear: nothing, stop: nothing };
}

function start<T>(holder: State<T>, settings: Settings<T>, hasPage: boolean): Persistence {
  const { key, storage, syncTabs, immediate } = settings;
  const observed = ɵobserveHolder(holder);
  const item = new Item(key, () =>
    typeof storage === 'string' ? window[`${storage}Storage`] : storage,
  );
  const keeper = new Keeper(holder, observed, item, settings);
  const running = new Subscription();
  const schedule = new Schedule(() => save());

  const whileRunning = (task: () => void): void =>
    observed.whenWhole(() => running.closed || task());
  const save = (upgrade?: boolean): void =>
    whileRunning(() => {
      schedule.cancel();
      keeper.save(upgrade);
    });
  const changed = (): void => {
    if (!keeper.mayHaveChanged) return;
    if (immediate) save();
    else schedule.saveSoon();
  };
  const sync = (): void => whileRunning(() => syncTabs && keeper.sync());
  const stop = (): void => {
    save();
    whileRunning(() => running.unsubscribe());
  };
  const listen = <E extends Event>(target: EventTarget, type: string, act: (e: E) => void): void =>
    running.add(fromEvent<E>(target, type).subscribe(act));

  keeper.load();
  running.add(observed.revision$.subscribe({ next: changed, complete: stop }));
  if (hasPage) {
    listen<StorageEvent>(window, 'storage', (event) => (event.key ?? key) === key && sync());
    listen(
      document,
      'visibilitychange',
      () => document.visibilityState === 'hidden' && schedule.hide(),
    );
    listen(document, 'freeze', () => schedule.hide());
    listen(window, 'pagehide', () => {
      schedule.isLeaving = true;
      save();
    });
    // A page in the back-forward cache gets no storage events.
    listen(window, 'pageshow', () => {
      schedule.isLeaving = false;
      sync();
    });
  }

  return {
    error: keeper.error,
    flush: () => save(true),
    clear: () => untracked(() => keeper.clear()),
    stop,
  };
}
