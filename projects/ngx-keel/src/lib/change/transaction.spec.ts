import { computed, linkedSignal } from '@angular/core';
import { ObjList, State, Store, transaction } from 'ngx-keel';
import { count, failing, startStore, store } from './testing/counting-store';
import { codeOf, DONE, heard } from './testing/observe';

describe('transaction', () => {
  let list: ObjList<string>;

  beforeEach(() => {
    startStore();
    list = store.attach('list', new ObjList(['a']));
  });

  it('is heard once and whole, returns its result, and is one step', () => {
    const loose = new State('');
    const seen: unknown[] = [];
    count.obs$.subscribe((n) => seen.push([n, list.length(), loose.value()]));
    const result = transaction(() => {
      count.set(1);
      list.add('b');
      count.update((n) => n + list.length());
      loose.set('x');
      return count.value();
    });
    expect(result).toBe(3);
    expect(seen).toEqual([
      [0, 1, ''],
      [3, 2, 'x'],
    ]);
    store.rollback();
    expect([store.snapshot(), store.canRollback()]).toEqual([{ count: 0, list: ['a'] }, false]);
  });

  it('makes a step in each store that it spans', () => {
    const other = new Store();
    const theirs = other.register('n', 0);
    transaction(() => (count.set(1), theirs.set(1)));
    other.rollback();
    expect([count.value(), theirs.value(), store.canRollback()]).toEqual([1, 0, true]);
  });

  it('is undone and unheard when it throws, even if it read what it wrote', () => {
    const [counts, lists] = [heard(count.obs$), heard(list.obs$)];
    const before = list.value();
    failing(() => {
      count.set(1);
      list.set(['c', 'b']);
      expect(list.value()).toEqual(['c', 'b']);
      list.pop();
    });
    expect([counts, lists, store.canRollback()]).toEqual([[0], [['a']], false]);
    expect(list.value()).toBe(before);
    count.set(2);
    expect(counts).toEqual([0, 2]);
  });

  it('undoes only the inner one when its throw is caught', () => {
    transaction(() => {
      count.set(1);
      failing(() => (count.set(2), list.clear()));
      transaction(() => list.add('b'));
    });
    expect(store.snapshot()).toEqual({ count: 1, list: ['a', 'b'] });
    store.rollback();
    expect(store.snapshot()).toEqual({ count: 0, list: ['a'] });
  });

  it('undoes and refuses work that returns a promise', () => {
    expect(codeOf(() => transaction(async () => count.set(1)))).toBe('ASYNC_TRANSACTION');
    expect(count.value()).toBe(0);
  });

  it('holds back the first value for a subscriber that joins halfway', () => {
    let values: unknown[] = [];
    failing(() => {
      count.set(1);
      values = heard(count.obs$);
    });
    expect(values).toEqual([0]);
  });

  it('gives the value of a holder that it has not written at once', () => {
    failing(() => {
      count.set(1);
      const streams = [list.obs$, list.length$, list.get$(0), store.select$('list')];
      expect(streams.map(heard)).toEqual([[['a']], [1], ['a'], [['a']]]);
      expect(heard(store.select$('count'))).toEqual([]);
    });
  });

  it('completes a holder that it destroys only afterwards', () => {
    const values = heard(count.obs$);
    failing(() => (count.set(1), count.destroy()));
    expect([values, store.has('count')]).toEqual([[0, DONE], false]);
  });

  it('leaves a store that it destroyed with the values from before', () => {
    failing(() => (count.set(1), store.destroy()));
    expect(store.select('count')).toBe(0);
  });

  it('keeps an inner history: false out of the outer step', () => {
    transaction(() => {
      transaction(() => list.add('loaded'), { history: false });
      count.set(1);
    });
    store.rollback();
    expect(store.snapshot()).toEqual({ count: 0, list: ['a', 'loaded'] });
  });

  it('takes no part in building a list inside it', () => {
    const holder = store.register<ObjList<number> | null>('holder', null);
    holder.update(() => new ObjList([1]));
    const made = holder.value()!;
    store.rollback();
    expect([holder.value(), made.value()]).toEqual([null, [1]]);
  });

  const storeCalls: Record<string, () => void> = {
    rollback: () => store.rollback(),
    redo: () => store.redo(),
    commit: () => store.commit(),
    flush: () => store.flush(),
    reset: () => store.reset(),
    register: () => store.register('new', 1),
    unregister: () => store.unregister('count'),
  };
  for (const [name, call] of Object.entries(storeCalls)) {
    it(`takes back a ${name} when it throws`, () => {
      count.set(1);
      count.set(2);
      store.rollback();
      const values = heard(store.select$('count'));
      failing(call);
      expect([values, store.snapshot()]).toEqual([[1], { count: 1, list: ['a'] }]);
      store.redo();
      store.rollback();
      store.rollback();
      expect([values, store.canRollback()]).toEqual([[1, 2, 1, 0], false]);
    });
  }

  it('refuses an undo after a write of its own, which would be in no step yet', () => {
    count.set(1);
    count.set(2);
    expect(codeOf(() => transaction(() => (count.set(3), store.rollback())))).toBe(
      'UNDO_AFTER_WRITE',
    );
    transaction(() => (store.rollback(), store.rollback(), list.add('b')));
    expect(store.snapshot()).toEqual({ count: 0, list: ['a', 'b'] });
  });

  it('forgets its own earlier writes on a flush', () => {
    transaction(() => (count.set(1), count.set(2), store.flush()));
    expect([count.value(), store.canRollback()]).toEqual([0, false]);
  });

  it('that throws leaves a linkedSignal its local value', () => {
    const [direct, shielded] = [count.value, computed(() => count.value())].map((source) =>
      linkedSignal(source),
    );
    for (const draft of [direct, shielded]) draft.set(7);
    failing(() => (count.set(1), count.value()));
    expect([direct(), shielded()]).toEqual([7, 7]);

    // Once a user's computed has been read half way, only a source of its own protects it.
    const double = computed(() => count.value() * 2);
    double();
    failing(() => (count.set(1), double()));
    expect([shielded(), double()]).toEqual([7, 0]);
  });
});
