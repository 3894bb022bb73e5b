import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { rest } from 'ngx-keel';
import { firstValueFrom, Observable } from 'rxjs';

describe("rest's query and get", () => {
  const rows = [{ id: 1 }];
  let backend: ReturnType<typeof rest<any, any>>, http: HttpTestingController;

  beforeEach(() => {
    TestBed.configureTestingModule({
      providers: [provideHttpClient(), provideHttpClientTesting()],
    });
    http = TestBed.inject(HttpTestingController);
    backend = TestBed.runInInjectionContext(() =>
      rest('/api/orders', { envelope: 'data', trailingSlash: true }),
    );
  });

  function ask(answer: unknown, url: string, body: object, headers = {}) {
    const result = firstValueFrom(answer as Observable<any>);
    const request = http.expectOne(url);
    request.flush(body, { headers });
    return result.then((value) => ({ value, request: request.request }));
  }

  for (const [name, body, headers, total, next] of [
    [
      'json-server',
      rows,
      {
        'X-Total-Count': '9',
        Link: '<http://x/o?_page=1>; rel="first", <http://x/o?_page=2&tag=a&tag=b>; rel="next"',
      },
      9,
      { _page: '2', tag: ['a', 'b'] },
    ],
    [
      'Django',
      { data: rows, count: 9, next: 'http://inside:8000/api/orders/?page=2&q=a+b%26' },
      {},
      9,
      { page: '2', q: 'a b&' },
    ],
    [
      'Laravel',
      { data: rows, meta: { total: 9 }, links: { next: '/orders?page=2#top' } },
      {},
      9,
      { page: '2' },
    ],
    ['Feathers', { data: rows, total: 0, next: null }, {}, 0, undefined],
    ['Spring', { data: rows, totalElements: 9, next: '/orders/page/2' }, {}, 9, undefined],
    ['a bare array', rows, { Link: '<http://x/o?_page=1>; rel="prev"' }, undefined, undefined],
  ] as [string, object, object, unknown, unknown][]) {
    it(`read the total and the next page of ${name}`, async () => {
      const { value } = await ask(
        backend.query({ page: 1, q: undefined }),
        '/api/orders/?page=1',
        body,
        headers,
      );
      expect(value).toEqual({ rows, total, next });
    });
  }

  it('get one row out of its envelope', async () => {
    expect((await ask(backend.get(1), '/api/orders/1/', { data: rows[0] })).value).toEqual(rows[0]);
  });

  it('use the transfer cache only for the first read of a URL, and not after a save', async () => {
    const read = async (id: number) =>
      (await ask(backend.get(id), `/api/orders/${id}/`, { id })).request.transferCache;
    const before = [await read(1), await read(2), await read(1)];
    await ask(backend.remove(1, {}), '/api/orders/1/', {});
    expect([...before, await read(3)]).toEqual([undefined, undefined, false, false]);
  });
});
