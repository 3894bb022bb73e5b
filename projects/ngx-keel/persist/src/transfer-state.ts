import {
  assertInInjectionContext,
  DestroyRef,
  inject,
  makeStateKey,
  StateKey,
  TransferState,
} from '@angular/core';
import { parse } from 'devalue';
import { State, transaction, ɵobserveHolder } from 'ngx-keel';
import { encode } from './encode';
import { isServer } from './environment';
import { keepers } from './keeper';
import { checkKey } from './options';
import { attempt, log } from './problems';

declare const ngDevMode: unknown;

/**
 * For server rendering: gives a `State` or an `ObjList` in the browser the value that it had when
 * the server finished rendering. Call it in an injection context, on both the server and the
 * browser.
 *
 * ```ts
 * const cities = new ObjList<City>([], 'id');
 * transferState(cities, 'cities');
 * ```
 */
export function transferState<T>(holder: State<T>, key: string): void {
  assertInInjectionContext(transferState);
  checkKey(key);
  if (isServer()) writeOnServer(holder, key);
  else readInBrowser(holder, key);
}

function stateKeyOf(key: string): StateKey<string | undefined> {
  return makeStateKey(`ngx-keel:${key}`);
}

function writeOnServer<T>(holder: State<T>, key: string): void {
  const transfer = inject(TransferState);
  const stateKey = stateKeyOf(key);
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    if (transfer.hasKey(stateKey)) {
      console.warn(`ngx-keel: two holders are transferred as "${key}". Give each its own key.`);
    }
    transfer.set(stateKey, undefined);
    inject(DestroyRef).onDestroy(() => transfer.remove(stateKey));
  }
  transfer.onSerialize(stateKey, () => {
    try {
      if (!holder.hasValue()) return undefined;
      return encode(ɵobserveHolder(holder).readOwn(), key, 'before it goes into the holder');
    } catch (error) {
      log(error);
      return undefined;
    }
  });
}

function readInBrowser<T>(holder: State<T>, key: string): void {
  const transfer = inject(TransferState);
  const encoded = transfer.get(stateKeyOf(key), undefined);
  // A holder that is made later, on a second visit to the route, must not get a stale value.
  transfer.remove(stateKeyOf(key));
  if (encoded === undefined) return;
  const write = (): void => holder.set(parse(encoded));
  const keeper = keepers.get(holder);
  const work = (): void => (keeper ? keeper.setDefault(write) : write());
  try {
    attempt(
      () => transaction(work, { history: false, label: `transfer ${key}` }),
      'UNREADABLE',
      `What the server sent as "${key}" cannot be read`,
      'Give that key to the same kind of holder on both sides.',
    );
  } catch (error) {
    log(error);
  }
}
