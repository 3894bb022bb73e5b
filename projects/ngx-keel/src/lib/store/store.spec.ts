import { TestBed } from '@angular/core/testing';
import { ObjList, State, Store, storeKey, transaction } from 'ngx-keel';
import { EMPTY, of, throwError } from 'rxjs';
import { boom, codeOf, DONE, heard, pending, runsOf, unhandledBy } from '../change/testing/observe';

describe('Store', () => {
  let store: Store;

  beforeEach(() => (store = new Store()));

  it('makes one write of a write through the holder and one through the store', () => {
    const key = storeKey<number>('n');
    const holder = store.register(key, 0);
    const values = heard(store.select$(key));
    holder.set(1);
    store.update(key, (n) => n + 1);
    store.update(key, 3);
    store.set('n', 4);
    expect([values, holder.value(), key]).toEqual([[0, 1, 2, 3, 4], 4, 'n']);
  });

  it('follows a name from before its registration to after it', () => {
    const values = heard(store.select$('n'));
    const runs = runsOf(() => `${store.has('n')} ${store.select('n')}`);
    const steps = [
      () => store.register$1('n', () => {}),
      () => store.register('other', 0).set(1),
      () => store.set('n', 1),
      () => store.unregister('n'),
      () => store.register('n', 2),
    ];
    for (const step of steps) {
      step();
      TestBed.tick();
    }
    expect(values).toEqual([undefined, 1, undefined, 2]);
    expect(runs).toEqual([
      'false undefined',
      'true undefined',
      'true 1',
      'false undefined',
      'true 2',
    ]);
  });

  it('leaves the first holder of a name alone', () => {
    const warn = spyOn(console, 'warn');
    expect(heard(store.register$1('n', () => {}))).toEqual([true, DONE]);
    store.set('n', 1);
    expect(heard(store.register$1('n', boom))).toEqual([false, DONE]);
    expect(codeOf(() => store.register('n', 2))).toBe('NAME_TAKEN');
    expect(codeOf(() => store.attach('n', new State(2)))).toBe('NAME_TAKEN');
    expect([store.select('n'), warn.calls.count()]).toEqual([1, 1]);
  });

  it('refuses misuse', () => {
    const destroyed = new State(0);
    destroyed.destroy();
    expect(codeOf(() => store.update('n', 1))).toBe('UNKNOWN_NAME');
    expect(codeOf(() => store.updater$s.next({ name: 'n', data: 1 }))).toBe('UNKNOWN_NAME');
    expect(codeOf(() => store.attach('n', new Store().register('m', 0)))).toBe('ALREADY_ATTACHED');
    expect(codeOf(() => store.attach('n', destroyed))).toBe('DESTROYED');
    for (const historyLimit of [-1, 1.5, NaN]) {
      expect(codeOf(() => new Store({ historyLimit }))).toBe('BAD_HISTORY_LIMIT');
    }
  });

  it('takes any string for a name', () => {
    store.register('__proto__', 1);
    store.register('constructor', 2);
    expect([store.select('__proto__'), store.select('toString')]).toEqual([1, undefined]);
    expect(JSON.stringify(store.snapshot())).toBe('{"__proto__":1,"constructor":2}');
  });

  it('dumps its snapshot', () => {
    const log = spyOn(console, 'log');
    store.attach('list', new ObjList([1]));
    store.dump();
    expect(log).toHaveBeenCalledOnceWith({ list: [1] });
  });

  it('calls onRestore when it changes the value itself, and only then', () => {
    const restored: unknown[] = [];
    store.register$1('n', (data) => restored.push(data));
    store.register('other', 0).set(1);
    store.rollback();
    store.set('n', 1);
    transaction(() => (store.set('n', 2), store.set('n', 3)));
    expect(() => transaction(() => (store.rollback(), store.set('n', 4), boom()))).toThrow();
    expect(restored).toEqual([]);
    store.rollback();
    store.redo();
    pending(() => store.set('n', 9)).reject();
    store.flush();
    store.flush();
    expect(restored).toEqual([1, 3, 3, undefined]);
  });

  it('is not harmed by an onRestore that throws', async () => {
    store.register$1('n', boom);
    store.set('n', 1);
    const values = heard(store.select$('n'));
    expect(await unhandledBy(() => store.rollback())).toEqual(new Error('boom'));
    expect(values).toEqual([1, undefined]);
  });

  it('acts on its sinks, whatever became of earlier sources', () => {
    spyOn(console, 'warn');
    const count = store.register('n', 0);
    const { updater$s, rollback$s, redo$s, commit$s, flush$s } = store;
    for (const sink of [updater$s, rollback$s, redo$s, commit$s, flush$s]) {
      EMPTY.subscribe(sink);
      throwError(() => 'failed').subscribe(sink);
    }
    const values = heard(count.obs$);
    of({ name: 'n', data: 1 }, { name: 'n', data: (n: number) => n + 1 }).subscribe(updater$s);
    for (const sink of [rollback$s, redo$s, commit$s, rollback$s, flush$s]) sink.next();
    expect(values).toEqual([0, 1, 2, 1, 2, 0]);
  });

  it('flushes to what holders were constructed with, and keeps names and subscribers', () => {
    const list = new ObjList<{ id: string }>([{}], 'id');
    const [first] = list.value();
    list.clear();
    store.attach('list', list);
    const empty = store.attach('empty', new State<number>());
    const values = heard(store.select$('empty'));
    empty.set(1);
    store.flush();
    expect([list.value(), empty.hasValue(), store.canRollback()]).toEqual([[first], false, false]);
    empty.set(1);
    expect(values).toEqual([undefined, 1, undefined, 1]);
  });

  it('resets to no names, and keeps the subscribers of select$', () => {
    const holder = store.register('n', 0);
    holder.set(1);
    const values = heard(store.select$('n'));
    store.reset();
    expect([store.snapshot(), holder.value()]).toEqual([{}, 0]);
    store.register('n', 2);
    expect(values).toEqual([1, undefined, 2]);
  });

  it('lets go of a holder that is unregistered or destroyed', () => {
    const [moved, destroyed] = [store.register('moved', 0), store.register('destroyed', 0)];
    store.unregister('moved');
    store.unregister('never there');
    destroyed.destroy();
    const other = new Store();
    other.attach('moved', moved).set(1);
    expect([store.snapshot(), store.canRollback(), other.canRollback()]).toEqual([{}, false, true]);
  });

  it('destroys the holders that it made, lets go of the others, and keeps its last values', () => {
    const [own, attached] = [store.register('own', 0), store.attach('attached', new State(0))];
    attached.set(1);
    const streams = [own.obs$, store.select$('own'), store.select$('attached')].map(heard);
    const sink = heard(store.commit$s);
    store.destroy();
    store.destroy();
    new Store().attach('again', attached).set(2);
    store.set('attached', 3);
    store.set('unknown', 3);
    store.rollback();
    store.reset();
    expect(streams).toEqual([0, 0, 1].map((value) => [value, DONE]));
    expect([sink, heard(store.select$('attached'))]).toEqual([[DONE], [1, DONE]]);
    expect([store.snapshot(), attached.value()]).toEqual([{ own: 0, attached: 1 }, 2]);

    expect(heard(store.register('late', 5).obs$)).toEqual([5, DONE]);
    expect(heard(store.register$1('later', boom))).toEqual([false, DONE]);
    expect(heard(store.attach('loose', new State(6)).obs$)).toEqual([6]);
  });

  it('clears a list at each sign-out with flush, and only at the first with reset', () => {
    const rowsAfter = (signOut: 'flush' | 'reset') => {
      const list = store.attach(signOut, new ObjList<string>());
      for (const user of ['Ada', 'Grace']) {
        list.add(user);
        store[signOut]();
      }
      return list.value();
    };
    expect([rowsAfter('flush'), rowsAfter('reset')]).toEqual([[], ['Grace']]);
  });
});
