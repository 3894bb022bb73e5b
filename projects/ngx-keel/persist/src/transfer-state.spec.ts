import {
  createEnvironmentInjector,
  EnvironmentInjector,
  makeStateKey,
  PLATFORM_ID,
  runInInjectionContext,
  TransferState,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { ObjList, State, Store } from 'ngx-keel';
import { transferState } from 'ngx-keel/persist';
import { keep, KEY, MemoryStorage, setUpPersistence, textOf, waitForSave } from './testing/storage';

describe('transferState', () => {
  setUpPersistence();

  function side(platform: string, transfer = new TransferState()) {
    const providers = [
      { provide: PLATFORM_ID, useValue: platform },
      { provide: TransferState, useValue: transfer },
    ];
    const injector = createEnvironmentInjector(providers, TestBed.inject(EnvironmentInjector));
    const join = <H extends State<any>>(holder: H) => {
      runInInjectionContext(injector, () => transferState(holder, KEY));
      return holder;
    };
    return { injector, transfer, join };
  }

  /** The browser that gets the page of this server. */
  function browserOf(server: ReturnType<typeof side>) {
    const browser = side('browser');
    for (const [key, value] of Object.entries(JSON.parse(server.transfer.toJson()))) {
      browser.transfer.set(makeStateKey<unknown>(key), value);
    }
    return browser;
  }

  function browserGiven(holder: State<any>) {
    const server = side('server');
    server.join(holder);
    return browserOf(server);
  }

  it('carries the last value, with its types, as no step', () => {
    const server = side('server');
    const value = new Map([[1n, new Date(0)]]);
    server.join(new State<unknown>('early')).set(value);
    const store = new Store();
    const state = browserOf(server).join(store.register<unknown>('a', 'default'));
    expect([state.value(), store.canRollback()]).toEqual([value, false]);
  });

  it('carries undefined, but nothing for a holder without a value', () => {
    expect(browserGiven(new State(undefined)).join(new State<any>(1)).value()).toBeUndefined();
    expect(browserGiven(new State()).join(new State(1)).value()).toBe(1);
  });

  it('leaves symbol keys out', () => {
    const shown = new State({ lines: [{ n: 1, [Symbol()]: 'tag' }] });
    expect(browserGiven(shown).join(new State()).value()).toEqual({ lines: [{ n: 1 }] });
  });

  it('gives the value to the first holder only', () => {
    const { join } = browserGiven(new State('server'));
    expect(join(new State('default')).value()).toBe('server');
    expect(join(new State('default')).value()).toBe('default');
  });

  for (const order of ['before', 'after']) {
    const openWith = (storage: MemoryStorage) => {
      const { join } = browserGiven(new State('server'));
      const state = new State('default');
      if (order === 'before') join(state);
      keep(state, { storage });
      if (order === 'after') join(state);
      waitForSave();
      return [state.value(), storage.writes];
    };

    it(`never replaces what the user stored, when it comes ${order} persist`, () => {
      expect(openWith(new MemoryStorage(textOf('stored')))).toEqual(['stored', 0]);
      expect(openWith(new MemoryStorage('"plain"'))).toEqual(['plain', 0]);
    });

    it(`is not saved as the user's choice, when it comes ${order} persist`, () => {
      expect(openWith(new MemoryStorage())).toEqual(['server', 0]);
    });
  }

  it('logs a value that cannot be encoded or does not fit, and keeps the default', () => {
    const logged = (code: string) => jasmine.objectContaining({ code });
    expect(browserGiven(new State(Symbol())).join(new State(1)).value()).toBe(1);
    expect(console.error).toHaveBeenCalledWith('ngx-keel:', logged('NOT_ENCODABLE'));
    expect(
      browserGiven(new State('text'))
        .join(new ObjList([1]))
        .value(),
    ).toEqual([1]);
    expect(console.error).toHaveBeenCalledWith('ngx-keel:', logged('UNREADABLE'));
  });

  it('warns when two living holders share a key', () => {
    const warn = spyOn(console, 'warn');
    const gone = side('server');
    gone.join(new State(1));
    gone.injector.destroy();
    const { join } = side('server', gone.transfer);
    join(new State(2));
    expect(warn).not.toHaveBeenCalled();
    join(new State(3));
    expect(warn).toHaveBeenCalledOnceWith(jasmine.stringContaining(`"${KEY}"`));
  });

  it('needs an injection context', () => {
    expect(() => transferState(new State(1), KEY)).toThrowError(/NG0203/);
  });
});
