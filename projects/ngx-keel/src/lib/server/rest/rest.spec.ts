import {
  HttpErrorResponse,
  HttpHeaders,
  HttpResponse,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import {
  createEnvironmentInjector,
  EnvironmentInjector,
  runInInjectionContext,
  signal,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { LoadingEmitter, loadingInterceptor, ObjList, rest, RestOptions, sync } from 'ngx-keel';
import { firstValueFrom, Observable, of, throwError } from 'rxjs';
import { settle } from '../testing/synced';

describe('rest', () => {
  let list: ObjList<any>, http: HttpTestingController, injector: EnvironmentInjector, errors: any[];

  const client = () => [
    provideHttpClient(withInterceptors([loadingInterceptor])),
    provideHttpClientTesting(),
  ];

  async function connect(url: string, options?: RestOptions, providers: any[] = []) {
    TestBed.configureTestingModule({ providers: client() });
    injector = createEnvironmentInjector(providers, TestBed.inject(EnvironmentInjector));
    http = injector.get(HttpTestingController);
    errors = [];
    list = new ObjList<any>([{ id: 'a/b', n: 0, note: 'x' }, { id: '..' }], 'id');
    runInInjectionContext(injector, () =>
      sync(list, rest(url, options), { onRefused: ({ error }) => errors.push(error) }),
    );
    await settle();
  }

  /** The requests since the last call, as method, URL and body. */
  async function requests() {
    await settle();
    return http
      .match(() => true)
      .map(({ request }) => [request.method, request.urlWithParams, request.body]);
  }

  it('gets, posts, patches and deletes, and counts only its loads as loading', async () => {
    await connect('/api/orders');
    const loading = TestBed.inject(LoadingEmitter);
    expect(loading.isActive).toBeTrue();
    http.expectOne({ method: 'GET', url: '/api/orders' }).flush([...list.value(), { id: 7 }]);
    list.add({ n: 1 });
    list.updateById('a/b', { n: 1, note: undefined });
    list.removeById(7 as any);
    expect(await requests()).toEqual([
      ['POST', '/api/orders', { n: 1 }],
      ['PATCH', '/api/orders/a%2Fb', { n: 1, note: null }],
      ['DELETE', '/api/orders/7', null],
    ]);
    expect(loading.isActive).toBeFalse();
  });

  it('puts the whole row, with the id before a query', async () => {
    await connect('/api/orders/?key=1', { update: 'PUT', params: () => undefined });
    list.updateById('a/b', { note: undefined });
    expect(await requests()).toEqual([
      ['PUT', '/api/orders/a%2Fb?key=1', { id: 'a/b', n: 0, note: null }],
    ]);
  });

  it('ends every path in a slash with trailingSlash', async () => {
    await connect('/api/orders?key=1', { trailingSlash: true });
    list.add({ n: 1 });
    list.updateById('a/b', { n: 1 });
    expect((await requests()).map(([method, url]) => `${method} ${url}`)).toEqual([
      'GET /api/orders/?key=1',
      'POST /api/orders/?key=1',
      'PATCH /api/orders/a%2Fb/?key=1',
    ]);
  });

  it('opens an envelope, but not a row that has a field of that name', async () => {
    await connect('/api/orders', { envelope: 'data' });
    http.expectOne('/api/orders').flush({ data: [{ id: 'a' }], total: 1 });
    list.add({ n: 1 });
    list.updateById('a', { n: 2 });
    await settle();
    http.expectOne('/api/orders').flush({ data: { id: 'b', n: 10 } });
    http.expectOne('/api/orders/a').flush({ id: 'a', n: 20, data: { id: 'a', n: 0 } });
    expect(list.value()).toEqual([
      { id: 'a', n: 20, data: { id: 'a', n: 0 } },
      { id: 'b', n: 10 },
    ]);
  });

  for (const [update, body] of [
    ['PATCH', { n: 1 }],
    ['PUT', { id: 'a/b', n: 1 }],
  ] as const) {
    it(`sends no readOnly field with ${update}, and nothing for such fields alone`, async () => {
      await connect('/api/orders', { update, readOnly: ['note'], params: () => undefined });
      list.updateById('a/b', { note: 'y' });
      expect(await requests()).toEqual([]);
      list.updateById('a/b', { n: 1, note: 'z' });
      list.add({ n: 2, note: 'new' });
      expect(await requests()).toEqual([
        [update, '/api/orders/a%2Fb', body],
        ['POST', '/api/orders', { n: 2 }],
      ]);
      expect([list.value().map(({ note }) => note), errors]).toEqual([['z', undefined, 'new'], []]);
    });
  }

  it('names an option that it cannot use', () => {
    for (const [name, values] of Object.entries({
      trailingSlash: ['false', 1],
      envelope: ['', true],
      readOnly: ['createdAt', [1], null],
      timeout: [0, -1, NaN, Infinity, '5s'],
    })) {
      for (const value of values) {
        expect(() =>
          TestBed.runInInjectionContext(() => rest('/a', { [name]: value })),
        ).toThrowMatching(({ code, message }) => code === 'BAD_OPTION' && message.includes(name));
      }
    }
  });

  for (const [browser, message, length, isRefused] of [
    ['Safari', 'JSON Parse error: Unexpected identifier "Deleted"', '7', false],
    ['Safari', "JSON Parse error: Unrecognized token '<'", '20', true],
    ['Firefox', 'JSON.parse: unexpected character at line 1 column 1 of the JSON data', '7', false],
    [
      'Firefox',
      'JSON.parse: unexpected character at line 1 column 1 of the JSON data',
      '300',
      true,
    ],
  ] as const) {
    it(`knows ${isRefused ? 'a page' : 'plain text'} by what fetch fails with in ${browser}`, async () => {
      const headers = new HttpHeaders({ 'Content-Type': 'text/html', 'Content-Length': length });
      const error = new HttpErrorResponse({
        status: 200,
        headers,
        error: new SyntaxError(message),
      });
      await connect('/api/orders', { params: () => undefined }, [
        provideHttpClient(withInterceptors([() => throwError(() => error)])),
      ]);
      list.removeById('a/b');
      await settle();
      expect(errors).toEqual(isRefused ? [error] : []);
    });
  }

  for (const url of ['/api/städte', '/api/my orders', './api/orders', '../api/orders']) {
    /** Responds as XHR does: with the URL as the browser spells it, and no `redirected`. */
    const respond = (response: (url: string) => Observable<any>) =>
      connect(url, { params: () => undefined }, [
        provideHttpClient(
          withInterceptors([(request) => response(new URL(request.url, 'https://shop/a/').href)]),
        ),
      ]);

    it(`sees no redirect in how the browser spells ${url}`, async () => {
      const body = { ok: true, warnings: [] };
      await respond((url) => of(new HttpResponse({ url, body })));
      const backend = runInInjectionContext(injector, () => rest<any>(url));
      const response = firstValueFrom(backend.create({ id: 'a' }) as Observable<unknown>);
      await expectAsync(response).toBeResolvedTo(body);
    });

    it(`sees a redirect from ${url} to a sign-in`, async () => {
      await respond(() => of(new HttpResponse({ url: 'https://shop/login', body: {} })));
      list.updateById('a/b', { n: 1 });
      await settle();
      expect(errors.map(({ code }) => code)).toEqual(['REDIRECTED']);
    });
  }

  it('loads again when its params change', async () => {
    const page = signal(1);
    await connect('/api/orders', { params: () => ({ page: page(), q: undefined }) });
    page.set(2);
    expect((await requests()).map(([, url]) => url)).toEqual([
      '/api/orders?page=1',
      '/api/orders?page=2',
    ]);
  });

  it('never sends to an id that would name another resource', async () => {
    await connect('/api/orders', { params: () => undefined });
    list.removeById('..');
    expect([await requests(), errors[0].code, list.length()]).toEqual([[], 'BAD_ID', 2]);
  });

  it('sends through a client that outlives the injector of the list', async () => {
    await connect('/api/orders', { params: () => undefined });
    list.updateById('a/b', { n: 1 });
    injector.destroy();
    http.expectOne('/api/orders/a%2Fb').flush(null);
    expect(errors).toEqual([]);
  });

  it('reports open and waiting saves when its client is gone', async () => {
    await connect('/api/orders', { params: () => undefined }, client());
    list.updateById('a/b', { n: 1 });
    await settle();
    list.add({ n: 2 });
    injector.destroy();
    expect(errors.length).toBe(2);
  });
});
