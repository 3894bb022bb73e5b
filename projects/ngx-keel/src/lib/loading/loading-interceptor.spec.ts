import {
  HTTP_INTERCEPTORS,
  HttpBackend,
  HttpClient,
  HttpContext,
  HttpContextToken,
  HttpEventType,
  HttpInterceptorFn,
  HttpRequest,
  httpResource,
  HttpResponse,
  provideHttpClient,
  withInterceptors,
  withInterceptorsFromDi,
} from '@angular/common/http';
import {
  ApplicationRef,
  computed,
  createEnvironmentInjector,
  effect,
  EnvironmentInjector,
  signal,
} from '@angular/core';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import {
  KeelConfig,
  loadingContext,
  LoadingEmitter,
  LoadingInterceptor,
  loadingInterceptor,
  provideKeel,
} from 'ngx-keel';
import { NEVER, of, retry, Subject, switchMap } from 'rxjs';
import { setUpHttp } from './testing/http';
import { stable } from '../../testing/wait';

const FAILURE = { status: 500, statusText: 'Failure' };

describe('loadingInterceptor', () => {
  it('is on until the slower of two requests ends', fakeAsync(() => {
    const { http, server, loading } = setUpHttp();
    for (const duration of [100, 500]) {
      http.get(`/${duration}`).subscribe();
      setTimeout(() => server.expectOne(`/${duration}`).flush(''), duration);
    }
    expect(loading.pending()).toBe(2);
    tick(499);
    expect([loading.isActive, loading.pending()]).toEqual([true, 1]);
    tick(1);
    expect(loading.isActive).toBeFalse();
  }));

  for (const by of ['the caller', 'an earlier interceptor']) {
    it(`is on during each attempt of a retry by ${by}`, fakeAsync(() => {
      const again = retry<any>({ count: 2, delay: 100 });
      const earlier: HttpInterceptorFn = (request, next) => next(request).pipe(again);
      const byCaller = by === 'the caller';
      const { http, server, loading } = setUpHttp([
        ...(byCaller ? [] : [earlier]),
        loadingInterceptor,
      ]);
      (byCaller ? http.get('/a').pipe(again) : http.get('/a')).subscribe();
      for (const outcome of [FAILURE, FAILURE, {}]) {
        expect(loading.pending()).toBe(1);
        server.expectOne('/a').flush('', outcome);
        expect(loading.pending()).toBe(0);
        tick(100);
      }
      expect(loading.isActive).toBeFalse();
    }));
  }

  it('counts nothing when a later interceptor throws', () => {
    const broken = () => {
      throw new Error('broken');
    };
    const { http, loading } = setUpHttp([loadingInterceptor, broken]);
    const error = jasmine.createSpy();
    http.get('/a').subscribe({ error });
    expect(error).toHaveBeenCalledOnceWith(new Error('broken'));
    expect(loading.pending()).toBe(0);
  });

  it('ends with an answer that comes in the same call, as from a cache', () => {
    const { http, loading } = setUpHttp([loadingInterceptor, () => of(new HttpResponse())]);
    http.get('/a').subscribe();
    expect(loading.isActive).toBeFalse();
  });

  it('lets a request be aborted, and is off then', () => {
    const { http, server, loading } = setUpHttp();
    const urls = new Subject<string>();
    const search = urls.pipe(switchMap((url) => http.get(url))).subscribe();
    urls.next('/a');
    urls.next('/b');
    expect(server.expectOne('/a').cancelled).toBeTrue();
    expect(loading.pending()).toBe(1);
    search.unsubscribe();
    expect(server.expectOne('/b').cancelled).toBeTrue();
    expect(loading.isActive).toBeFalse();
  });

  it('stays on through progress, and changes neither the request nor its events', () => {
    const { http, server, loading } = setUpHttp();
    const request = new HttpRequest('GET', '/a', { reportProgress: true });
    const events: unknown[] = [];
    http.request(request).subscribe((event) => events.push(event));
    const sent = server.expectOne('/a');
    const progress = { type: HttpEventType.DownloadProgress, loaded: 1 } as const;
    sent.event(progress);
    expect(loading.isActive).toBeTrue();
    expect(events).toEqual([{ type: HttpEventType.Sent }, progress]);
    expect(sent.request).toBe(request);
    expect([...request.context.keys()]).toEqual([]);
  });

  it('is on for a new request after off(), until that one ends', () => {
    const { http, server, loading } = setUpHttp();
    http.get('/old').subscribe();
    loading.off();
    http.get('/new').subscribe();
    server.expectOne('/old').flush('');
    expect(loading.isActive).toBeTrue();
    server.expectOne('/new').flush('');
    expect(loading.isActive).toBeFalse();
  });

  for (const where of ['computed', 'effect']) {
    it(`lets one request start inside ${where}`, () => {
      const { http, server, loading } = setUpHttp();
      const start = () => void http.get('/a').subscribe();
      const run = where === 'computed' ? computed(start) : () => TestBed.tick();
      if (where === 'effect') TestBed.runInInjectionContext(() => effect(start));
      run();
      expect(loading.isActive).toBeTrue();
      server.expectOne('/a').flush('');
      run();
      server.expectNone('/a');
      expect(loading.isActive).toBeFalse();
    });
  }

  it('follows an httpResource through a change of its URL', async () => {
    const { server, loading } = setUpHttp();
    const id = signal(1);
    const resource = TestBed.runInInjectionContext(() => httpResource(() => `/${id()}`));
    TestBed.tick();
    expect(loading.pending()).toBe(1);
    id.set(2);
    TestBed.tick();
    expect([server.expectOne('/1').cancelled, loading.pending()]).toEqual([true, 1]);
    server.expectOne('/2').flush('two');
    await stable(TestBed.inject(ApplicationRef));
    expect([resource.value(), loading.isActive]).toEqual(['two', false]);
  });
});

describe("a route's client", () => {
  const again: HttpInterceptorFn = (request, next) => next(request).pipe(retry(1));
  const features = {
    function: withInterceptors([again, loadingInterceptor]),
    "application's class": withInterceptorsFromDi(),
  };
  for (const [kind, feature] of Object.entries(features)) {
    it(`stops counting when its injector is destroyed, with the ${kind}`, () => {
      const inRoot = { provide: HTTP_INTERCEPTORS, useClass: LoadingInterceptor, multi: true };
      const { server, loading } = setUpHttp([], [inRoot]);
      const route = createEnvironmentInjector(
        [provideHttpClient(feature), { provide: HttpBackend, useValue: server }],
        TestBed.inject(EnvironmentInjector),
      );
      route
        .get(HttpClient)
        .get('/a')
        .subscribe({ error: () => {} });
      expect(loading.isActive).toBeTrue();
      route.destroy();
      expect(loading.isActive).toBeFalse();
      server.expectOne('/a').flush('', FAILURE);
      expect(loading.isActive).toBeFalse();
    });
  }

  it('is not needed by the class, which also counts outside an injection context', () => {
    const interceptor = TestBed.runInInjectionContext(() => new LoadingInterceptor());
    interceptor.intercept(new HttpRequest('GET', '/a'), { handle: () => NEVER }).subscribe();
    expect(TestBed.inject(LoadingEmitter).isActive).toBeTrue();
  });
});

describe('loadingContext', () => {
  it('sends requests to another emitter instead, each counted though they share a context', () => {
    const { http, server, loading } = setUpHttp();
    const other = new LoadingEmitter();
    const context = loadingContext(other);
    http.get('/a', { context }).subscribe();
    http.get('/b', { context }).subscribe();
    expect([loading.pending(), other.pending()]).toEqual([0, 2]);
    server.expectOne('/a').flush('');
    expect(other.pending()).toBe(1);
  });

  it('sends a request to none, and keeps what the context held', () => {
    const { http, server, loading } = setUpHttp();
    const token = new HttpContextToken(() => 0);
    http.get('/a', { context: loadingContext(false, new HttpContext().set(token, 1)) }).subscribe();
    expect(loading.isActive).toBeFalse();
    expect(server.expectOne('/a').request.context.get(token)).toBe(1);
  });
});

describe('skip rules', () => {
  const config: KeelConfig = {
    http: { skip: ['/ping', 'quiet=1', /\.json$/g, /poll=\d/, ({ method }) => method === 'HEAD'] },
  };
  const cases: [method: string, url: string, params: Record<string, number>, counted: number][] = [
    ['GET', '/api/ping/now', {}, 0],
    ['GET', '/a', { quiet: 1 }, 0],
    ['GET', '/en.json', { version: 2 }, 0],
    ['GET', '/a', { poll: 5 }, 0],
    ['HEAD', '/a', {}, 0],
    ['GET', '/a', {}, 2],
  ];
  for (const [method, url, params, counted] of cases) {
    it(`count ${counted} of two ${method} ${url} with ${JSON.stringify(params)}`, () => {
      const { http, loading } = setUpHttp(undefined, [provideKeel(config)]);
      http.request(method, url, { params }).subscribe();
      http.request(method, url, { params }).subscribe();
      expect(loading.pending()).toBe(counted);
    });
  }

  it('give way to an emitter that the request names', () => {
    const { http, loading } = setUpHttp(undefined, [provideKeel(config)]);
    http.get('/ping', { context: loadingContext(loading) }).subscribe();
    expect(loading.isActive).toBeTrue();
  });
});
