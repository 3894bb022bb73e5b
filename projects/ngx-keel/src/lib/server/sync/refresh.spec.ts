import {
  HttpClient,
  HttpInterceptorFn,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { Backend, LoadingEmitter, loadingInterceptor, ObjList, rest, sync } from 'ngx-keel';
import { firstValueFrom, from, switchMap } from 'rxjs';
import { codeOf, heard } from '../../change/testing/observe';
import { settle, Synced, wait } from '../testing/synced';

describe('sync with refresh', () => {
  const app = new Synced();
  let page: { visibility: DocumentVisibilityState; onLine: boolean };

  beforeEach(() => {
    page = { visibility: 'visible', onLine: true };
    spyOnProperty(document, 'visibilityState').and.callFake(() => page.visibility);
    spyOnProperty(navigator, 'onLine').and.callFake(() => page.onLine);
  });

  const becomeVisible = () => {
    page.visibility = 'visible';
    document.dispatchEvent(new Event('visibilitychange'));
  };
  const comeOnline = () => {
    page.onLine = true;
    dispatchEvent(new Event('online'));
  };

  it('loads when the last load is that old, one load at a time, without loading', async () => {
    await app.start({ refresh: 1000 });
    await wait(600);
    await app.reload().answer([{ id: 1 }]);
    const loading = heard(app.server.loading);
    await wait(999);
    expect(app.loads.length).toBe(2);
    await wait(60_000);
    becomeVisible();
    expect(app.loads.length).toBe(3);
    await app.loads[2].answer([{ id: 3 }]);
    expect([app.list.ids(), loading]).toEqual([[3], [false]]);
    await wait(1000);
    expect(app.loads.length).toBe(4);
  });

  for (const [state, back] of [
    [{ visibility: 'hidden' }, becomeVisible],
    [{ onLine: false }, comeOnline],
  ] as const) {
    it(`waits while ${JSON.stringify(state)}, and then loads only if the rows are old`, async () => {
      await app.start({ refresh: 1000 });
      back();
      Object.assign(page, state);
      await wait(60_000);
      expect(app.loads.length).toBe(1);
      back();
      expect(app.loads.length).toBe(2);
    });
  }

  it('counts the time in which timers stood still', async () => {
    jasmine.clock().mockDate(new Date(0));
    await app.start({ refresh: 1000 });
    spyOn(Date, 'now').and.returnValue(1000);
    becomeVisible();
    expect(app.loads.length).toBe(2);
  });

  it('keeps the rows if it fails, and the error until a load succeeds', async () => {
    await app.start({ refresh: 1000 });
    await wait(1000);
    await app.loads[1].fail(500);
    comeOnline();
    expect([app.rows.length, (app.server.loadError() as any).status]).toEqual([2, 500]);
    await app.loads[2].fail(500);
    await wait(1000);
    await app.loads[3].answer([]);
    expect(app.server.loadError()).toBeUndefined();
  });

  it('gives way to reload()', async () => {
    await app.start({ refresh: 1000 });
    await wait(1000);
    app.reload();
    expect([app.loads[1].answer$.observed, app.server.loading.isActive]).toEqual([false, true]);
  });

  it('stops at flush() until the next load, and at stop() for good', async () => {
    await app.start({ refresh: 1000 });
    app.store.flush();
    await wait(60_000);
    becomeVisible();
    await app.reload().answer([]);
    await wait(1000);
    expect(app.loads.length).toBe(3);
    app.server.stop();
    await wait(60_000);
    expect(app.loads.length).toBe(3);
  });

  const waitsFirst: HttpInterceptorFn = (request, next) =>
    from(Promise.resolve()).pipe(switchMap(() => next(request)));

  for (const [name, interceptors, backend] of [
    ['rest, behind an interceptor that waits', [waitsFirst], () => rest('/rows')],
    ['a load of HttpClient', [], (http) => ({ load: () => http.get('/rows') })],
    ['an async load', [], (http) => ({ load: async () => firstValueFrom(http.get('/rows')) })],
  ] as [string, HttpInterceptorFn[], (http: HttpClient) => Backend<any>][]) {
    it(`raises no spinner with ${name}`, async () => {
      const client = provideHttpClient(withInterceptors([...interceptors, loadingInterceptor]));
      TestBed.configureTestingModule({ providers: [client, provideHttpClientTesting()] });
      const [http, emitter] = [
        TestBed.inject(HttpTestingController),
        TestBed.inject(LoadingEmitter),
      ];
      await app.start(
        { refresh: 1000 },
        TestBed.runInInjectionContext(() => backend(TestBed.inject(HttpClient))),
      );
      expect(emitter.isActive).toBeTrue();
      http.expectOne('/rows').flush([]);
      await settle();
      await wait(1000);
      http.expectOne('/rows');
      expect(emitter.isActive).toBeFalse();
    });
  }

  it('refuses a time that is none', async () => {
    await app.start();
    const codeFor = (options: object) =>
      codeOf(() =>
        TestBed.runInInjectionContext(() => sync(new ObjList<any>([], 'id'), {}, options)),
      );
    expect([{ refresh: 0 }, { refresh: NaN }, { removeDelay: -1 }].map(codeFor)).toEqual(
      Array(3).fill('BAD_DELAY'),
    );
  });
});
