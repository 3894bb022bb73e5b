import { ObjList, State, Store } from 'ngx-keel';
import { monitor, startStore, useMonitor } from './testing/monitor';

describe('a command of Redux DevTools', () => {
  useMonitor();
  let store: Store;
  let state: State<any>;
  beforeEach(() => {
    store = startStore({ maxAge: 5 });
    state = store.register<any>('a', 0);
  });

  const importStates = (states: unknown[], currentStateIndex?: number) =>
    monitor.dispatch({
      type: 'IMPORT_STATE',
      nextLiftedState: { computedStates: states.map((state) => ({ state })), currentStateIndex },
    });

  for (const travel of ['jump', 'slide'] as const) {
    it(`${travel}s back and forth, as no step and with no echo`, () => {
      state.set(1);
      state.set(2);
      store.commit();
      monitor[travel](2);
      expect(state.value()).toBe(1);
      monitor[travel](3);
      expect([state.value(), store.canRollback(), monitor.rows.length]).toEqual([2, false, 4]);
    });

    it(`${travel}s to the very value, among ones that JSON cannot tell apart`, () => {
      const files = Array.from({ length: 8 }, (_, i) => new File([], `${i}.txt`));
      for (const file of files) state.set(file);
      for (let row = 0; row < 5; row++) {
        monitor[travel](row);
        expect(state.value()).toBe(files[row + 3]);
      }
    });
  }

  it('finds the value by its JSON when the numbering has drifted', () => {
    const value = new URL('https://example.com/');
    state.set(value);
    state.set(2);
    monitor.dispatch({ type: 'JUMP_TO_ACTION', actionId: 1 }, monitor.rows[2].json);
    expect(state.value()).toBe(value);
  });

  it('gives a name that came later its first value, or none, and calls onRestore', () => {
    const list = store.attach('list', new ObjList(['first']));
    const onRestore = jasmine.createSpy();
    const empty = store.attach('empty', new State<number>());
    store.register$1('b', onRestore);
    monitor.dispatch({ type: 'PAUSE_RECORDING', status: true });
    list.add('second');
    empty.set(1);
    store.set('b', 1);
    monitor.jump(1);
    expect([list.value(), empty.hasValue()]).toEqual([['first'], false]);
    expect(onRestore).toHaveBeenCalledOnceWith(undefined);
  });

  it('commits, and reverts to that', () => {
    state.set(1);
    monitor.dispatch({ type: 'COMMIT' });
    expect(monitor.states).toEqual([{ a: 1 }]);
    state.set(2);
    store.commit();
    monitor.revert();
    expect([state.value(), store.canRollback(), monitor.states]).toEqual([1, false, [{ a: 1 }]]);
  });

  it('resets to the first values, past a commit', () => {
    state.set(1);
    monitor.dispatch({ type: 'COMMIT' });
    store.commit();
    monitor.dispatch({ type: 'RESET' });
    expect([state.value(), store.canRollback(), monitor.states]).toEqual([0, false, [{ a: 0 }]]);
  });

  for (const [name, command] of Object.entries({
    Commit: () => monitor.dispatch({ type: 'COMMIT' }),
    Reset: () => monitor.dispatch({ type: 'RESET' }),
    Revert: () => monitor.revert(),
    Import: () => importStates([{ a: 7 }]),
  })) {
    it(`stays paused after ${name}, shows that, and resumes with one click`, () => {
      monitor.togglePause();
      command();
      state.set(1);
      expect([monitor.showsPaused, monitor.rows.length]).toEqual([true, 1]);
      monitor.togglePause();
      state.set(2);
      expect([monitor.showsPaused, monitor.states.slice(1)]).toEqual([false, [{ a: 2 }]]);
    });

    it(`goes on recording after ${name}, and shows that`, () => {
      command();
      state.set(1);
      expect([monitor.showsPaused, monitor.states.slice(1)]).toEqual([false, [{ a: 1 }]]);
    });
  }

  it('goes on recording after the import of a file that was exported during a pause', () => {
    const nextLiftedState = { computedStates: [{ state: { a: 7 } }], isPaused: true };
    monitor.dispatch({ type: 'IMPORT_STATE', nextLiftedState });
    state.set(1);
    expect([monitor.showsPaused, monitor.states]).toEqual([false, [{ a: 7 }, { a: 1 }]]);
  });

  it('resets a name that was registered again to its new first value', () => {
    store.unregister('a');
    store.register('a', 'again').set('changed');
    monitor.dispatch({ type: 'RESET' });
    expect(store.select('a')).toBe('again');
  });

  it('imports the current state of a history, and can jump in it', () => {
    store.register('kept', true);
    importStates([{ a: 7 }, { a: 8, unknown: 1 }, { a: 9 }], 1);
    expect([store.snapshot(), store.canRollback()]).toEqual([{ a: 8, kept: true }, false]);
    expect(monitor.labels).toEqual(['imported', 'imported', 'imported']);
    monitor.jump(0);
    expect(state.value()).toBe(7);
  });

  it('tells steps apart that were made after an import', () => {
    importStates([{ a: 7 }, { a: 8 }]);
    const files = [new File([], 'a.txt'), new File([], 'b.txt')];
    for (const file of files) state.set(file);
    monitor.slide(2);
    expect(state.value()).toBe(files[0]);
  });

  it('falls back on the JSON of a state that it does not know', () => {
    monitor.dispatch({ type: 'JUMP_TO_STATE', index: 0 }, '{"a":[1]}');
    expect(state.value()).toEqual([1]);
  });

  it('imports what it exported with its types whole', () => {
    const value = [new Date(5), new Map([[1n, new Set([NaN, -Infinity])]]), null];
    state.set(value);
    const exported = monitor.states;
    monitor.dispatch({ type: 'RESET' });
    importStates(exported);
    expect(state.value()).toEqual(value);
  });

  it('changes nothing, and says why, when it is given what does not fit', () => {
    spyOn(console, 'error');
    store.attach('list', new ObjList());
    monitor.dispatch({ type: 'IMPORT_STATE' });
    importStates([[1, 2]]);
    importStates([{ a: 1, list: 'no array' }]);
    monitor.dispatch({ type: 'JUMP_TO_STATE' }, '{"a":');
    expect(store.snapshot()).toEqual({ a: 0, list: [] });
    expect(monitor.errors).toEqual(
      [/no history/, /no object/, /array/, /SyntaxError/].map(jasmine.stringMatching),
    );
  });

  it('ignores what it does not support', () => {
    monitor.dispatch({ type: 'TOGGLE_ACTION', id: 1 }, '{"a":"the whole history"}');
    monitor.listener!({ type: 'START' });
    monitor.listener!({ type: 'ACTION', payload: '{ type: "RESET" }' });
    expect([state.value(), monitor.rows.length, monitor.errors]).toEqual([0, 2, []]);
  });
});
