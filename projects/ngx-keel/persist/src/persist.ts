import { signal, Signal, untracked } from '@angular/core';
import { State, ɵobserveHolder } from 'ngx-keel';
import { fromEvent, Subscription } from 'rxjs';
import { isServer, outsideAngular } from './environment';
import { Item } from './item';
import { Keeper } from './keeper';
import { PersistOptions, Settings, withDefaults } from './options';

/** How long changes are gathered, in ms. It leaves a late timer room within the promised 250. */
const SAVE_DELAY = 200;

/** The controls of a persisted holder. */
export interface Persistence {
  /** What went wrong with loading or saving: a `KeelError` that names the key and the cause. */
  readonly error: Signal<Error | undefined>;
  /** Saves now what is waiting to be saved. */
  flush(): void;
  /** Removes the stored value. The holder keeps its own, and its next change is saved. */
  clear(): void;
  /** Saves what is waiting, then neither saves nor follows other tabs any more. */
  stop(): void;
}

/**
 * Loads a holder from Web Storage now, and saves its changes until it is destroyed.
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
  const { key, storage, syncTabs } = settings;
  const observed = ɵobserveHolder(holder);
  const item = new Item(key, () =>
    typeof storage === 'string' ? window[`${storage}Storage`] : storage,
  );
  const keeper = new Keeper(holder, observed, item, settings);
  const running = new Subscription();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isLeaving = false;

  const whileRunning = (task: () => void): void =>
    observed.whenWhole(() => running.closed || task());
  const save = (upgrade?: boolean): void =>
    whileRunning(() => {
      clearTimeout(timer);
      timer = undefined;
      keeper.save(upgrade);
    });
  const saveSoon = (): void => {
    if (!keeper.mayHaveChanged) return;
    // The application's own `pagehide` listener may write after ours, and no timer runs then.
    if (isLeaving) queueMicrotask(save);
    else if (timer === undefined) outsideAngular(() => (timer = setTimeout(save, SAVE_DELAY)));
  };
  const sync = (): void => whileRunning(() => syncTabs && keeper.sync());
  const stop = (): void => {
    save();
    whileRunning(() => running.unsubscribe());
  };
  const listen = <E extends Event>(target: EventTarget, type: string, act: (e: E) => void): void =>
    running.add(fromEvent<E>(target, type).subscribe(act));

  keeper.load();
  running.add(observed.revision$.subscribe({ next: saveSoon, complete: stop }));
  if (hasPage) {
    listen<StorageEvent>(window, 'storage', (event) => (event.key ?? key) === key && sync());
    listen(document, 'visibilitychange', () => document.visibilityState === 'hidden' && save());
    listen(window, 'pagehide', () => {
      isLeaving = true;
      save();
    });
    // A page in the back-forward cache hears no storage events.
    listen(window, 'pageshow', () => {
      isLeaving = false;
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
