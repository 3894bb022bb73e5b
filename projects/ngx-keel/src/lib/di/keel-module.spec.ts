import {
  HTTP_INTERCEPTORS,
  HttpClient,
  HttpContext,
  HttpInterceptorFn,
  provideHttpClient,
  withInterceptors,
  withInterceptorsFromDi,
  withRequestsMadeViaParent,
} from '@angular/common/http';
import { HttpTestingController } from '@angular/common/http/testing';
import { createEnvironmentInjector, EnvironmentInjector, importProvidersFrom } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  KeelModule,
  LoadingEmitter,
  LoadingInterceptor,
  loadingInterceptor,
  Store,
} from 'ngx-keel';
import { from, retry, switchMap } from 'rxjs';
import { moduleClient } from './testing/client';

describe('KeelModule', () => {
  const withToken: HttpInterceptorFn = (request, next) =>
    from(Promise.resolve('token')).pipe(
      switchMap((token) => next(request.clone({ setHeaders: { Authorization: token } }))),
    );
  const viaParent = () => provideHttpClient(withInterceptorsFromDi(), withRequestsMadeViaParent());

  function setUp(lazyProviders: any[], rootProviders: any[] = []) {
    TestBed.configureTestingModule({
      imports: [KeelModule.forRoot({ http: { skip: ['/ping'] } }), KeelModule],
      providers: moduleClient(rootProviders),
    });
    const lazy = createEnvironmentInjector(
      [importProvidersFrom(KeelModule.forRoot()), lazyProviders],
      TestBed.inject(EnvironmentInjector),
    );
    return { lazy, http: lazy.get(HttpClient), loading: TestBed.inject(LoadingEmitter) };
  }

  it('imported again makes no second store or emitter, and keeps the configuration', () => {
    const { lazy, http, loading } = setUp([viaParent()]);
    expect(lazy.get(Store)).toBe(TestBed.inject(Store));
    expect(lazy.get(LoadingEmitter)).toBe(loading);
    http.get('/ping').subscribe();
    expect(loading.pending()).toBe(0);
  });

  const setups: Record<string, () => [lazy: any[], root?: any[]]> = {
    "a lazy module uses the root's client": () => [[]],
    'a lazy module has its own client': () => [moduleClient()],
    'a lazy module sends through its parent': () => [[viaParent()]],
    'the function is registered too, behind an interceptor that waits and clones': () => [
      [viaParent()],
      [provideHttpClient(withInterceptors([withToken, loadingInterceptor]))],
    ],
    'the class is registered by hand too': () => [
      [],
      [{ provide: HTTP_INTERCEPTORS, useClass: LoadingInterceptor, multi: true }],
    ],
  };
  for (const [name, providers] of Object.entries(setups)) {
    it(`counts each attempt once when ${name}`, async () => {
      const { lazy, http, loading } = setUp(...providers());
      http.get('/a').pipe(retry(1)).subscribe();
      for (const status of [500, 200]) {
        await Promise.resolve();
        expect(loading.pending()).toBe(1);
        lazy.get(HttpTestingController).expectOne('/a').flush('', { status, statusText: '-' });
      }
      expect(loading.pending()).toBe(0);
    });
  }

  for (const order of [
    [0, 1],
    [1, 0],
  ]) {
    it(`is on until two clients' requests that share a context have ended, in order ${order}`, () => {
      const { lazy, loading } = setUp(moduleClient());
      const context = new HttpContext();
      const requests = [TestBed.inject(EnvironmentInjector), lazy].map((injector) => {
        injector.get(HttpClient).get('/a', { context }).subscribe();
        return injector.get(HttpTestingController).expectOne('/a');
      });
      const active = order.map((index) => (requests[index].flush(''), loading.isActive));
      expect(active).toEqual([true, false]);
    });
  }

  it("counts a request for a lazy module's own emitter and for its parent's", () => {
    const { lazy, http, loading } = setUp([viaParent(), LoadingEmitter]);
    http.get('/a').subscribe();
    expect([lazy.get(LoadingEmitter).pending(), loading.pending()]).toEqual([1, 1]);
  });
});
