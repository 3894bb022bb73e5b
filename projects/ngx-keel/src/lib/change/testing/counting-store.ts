import { State, Store, transaction } from 'ngx-keel';
import { boom, heard } from './observe';

/** The store of the running spec, and the number that it holds as "count". */
export let store: Store, count: State<number>;

/** Makes both anew. Call it in `beforeEach`. */
export function startStore(historyLimit?: number) {
  store = new Store({ historyLimit });
  count = store.register('count', 0);
}

/** The values of `count` that undoing everything goes through. */
export function undoAll() {
  const values = heard(count.obs$);
  while (store.canRollback()) store.rollback();
  return values;
}

/** Runs `work` in a transaction that then throws. */
export function failing(work: () => unknown) {
  expect(() => transaction(() => (work(), boom()))).toThrowError('boom');
}
