import { NgZone, PLATFORM_ID } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { ObjList, optimistic, transaction } from 'ngx-keel';
import { provideKeelDevtools } from 'ngx-keel/devtools';
import { installMonitor, monitor, startStore, useMonitor } from './testing/monitor';

describe('provideKeelDevtools', () => {
  useMonitor();

  describe('connecting', () => {
    it('gives a name and a maxAge, and switches off what it does not support', () => {
      startStore({ name: 'Planner' });
      const { name, maxAge, features } = monitor.options;
      expect([name, maxAge]).toEqual(['Planner', 50]);
      const on = Object.keys(features).filter((feature) => features[feature]);
      expect(on).toEqual(['jump', 'pause', 'export', 'import']);
    });

    it('happens outside the zone', () => {
      const connect = monitor.connect.bind(monitor);
      let wasInZone: boolean | undefined;
      monitor.connect = (options) => ((wasInZone = NgZone.isInAngularZone()), connect(options));
      const zone = new NgZone({});
      zone.run(() => startStore({}, [{ provide: NgZone, useValue: zone }]));
      expect(wasInZone).toBeFalse();
    });

    it('does nothing without the extension', () => {
      installMonitor(undefined);
      expect(startStore().register('a', 1).value()).toBe(1);
    });

    it('does nothing on the server', () => {
      startStore({}, [{ provide: PLATFORM_ID, useValue: 'server' }]);
      expect(monitor.options).toBeUndefined();
    });

    it('does nothing outside dev mode', () => {
      const { ngDevMode } = globalThis as any;
      Object.assign(globalThis, { ngDevMode: false });
      const providers = [provideKeelDevtools()];
      Object.assign(globalThis, { ngDevMode });
      TestBed.configureTestingModule({ providers }).inject(NgZone);
      expect(monitor.options).toBeUndefined();
    });

    it('refuses a maxAge that the monitor cannot work with', () => {
      expect(() => startStore({ maxAge: 1 })).toThrowMatching((e) => e.code === 'BAD_MAX_AGE');
    });

    it('ends with the application', () => {
      startStore().register('a', 1);
      TestBed.resetTestingModule();
      expect(monitor.listener).toBeUndefined();
    });
  });

  describe('showing', () => {
    it('sends each step with its label and the snapshot', () => {
      const store = startStore();
      const count = store.register('count', 0);
      const list = store.attach('list', new ObjList<string>());
      count.set(1);
      count.set(1);
      transaction(() => [list.add('a'), count.set(2), list.add('b')]);
      transaction(() => list.clear(), { label: 'Empty' });
      store.rollback();
      store.unregister('list');
      expect(monitor.labels.map((label, i) => [label, monitor.states[i]])).toEqual([
        ['@@INIT', {}],
        ['register count', { count: 0 }],
        ['register list', { count: 0, list: [] }],
        ['update count', { count: 1, list: [] }],
        ['update list, count', { count: 2, list: ['a', 'b'] }],
        ['Empty', { count: 2, list: [] }],
        ['rollback', { count: 2, list: ['a', 'b'] }],
        ['unregister list', { count: 2 }],
      ]);
    });

    it('sends a rejection', async () => {
      const count = startStore().register('count', 0);
      await expectAsync(optimistic(() => count.set(1), Promise.reject())).toBeRejected();
      expect([monitor.labels.at(-1), monitor.states.at(-1)]).toEqual(['rejected', { count: 0 }]);
    });

    it('never sends half a transaction', () => {
      const store = startStore();
      const state = store.register('a', 'before');
      transaction(() => {
        state.set('half');
        store.register('b', 0);
        state.set('whole');
      });
      expect(monitor.labels).toContain('register b');
      expect(monitor.states.map(({ a }) => a)).not.toContain('half');
    });

    it('shows what JSON cannot hold', () => {
      const loop: any = { big: 1n, set: new Set([1]), url: new URL('https://example.com/') };
      startStore().register('a', Object.assign(loop, { loop }));
      expect(monitor.states.at(-1).a).toEqual({
        big: { $keel: 'BigInt', value: '1' },
        set: { $keel: 'Set', value: [1] },
        url: 'https://example.com/',
        loop: '[Circular]',
      });
    });

    it('lets a write succeed whose value cannot be shown', () => {
      spyOn(console, 'error');
      const state = startStore().register<object>('a', {});
      const value = {
        get field() {
          throw new Error('not now');
        },
      };
      state.set(value);
      expect(state.value() === value).toBeTrue();
      expect(monitor.errors).toEqual([jasmine.stringMatching(/update a.*not now/)]);
    });

    it('sends nothing while recording is paused', () => {
      const count = startStore().register('count', 0);
      monitor.dispatch({ type: 'PAUSE_RECORDING', status: true });
      count.set(1);
      monitor.dispatch({ type: 'PAUSE_RECORDING', status: false });
      count.set(2);
      expect(monitor.states).toEqual([{}, { count: 0 }, { count: 2 }]);
    });
  });
});
