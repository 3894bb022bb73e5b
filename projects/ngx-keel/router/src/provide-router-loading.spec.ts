import { APP_BASE_HREF, Location } from '@angular/common';
import { provideLocationMocks } from '@angular/common/testing';
import {
  ApplicationInitStatus,
  createEnvironmentInjector,
  EnvironmentInjector,
  inject,
  provideAppInitializer,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  NavigationStart,
  provideRouter,
  Route,
  Router,
  ROUTES,
  Routes,
  withEnabledBlockingInitialNavigation,
} from '@angular/router';
import { LoadingEmitter } from 'ngx-keel';
import { provideRouterLoading } from 'ngx-keel/router';
import { first, NEVER } from 'rxjs';

describe('provideRouterLoading', () => {
  function setUp(route: Route, providers = [provideRouterLoading()]) {
    const routes = [
      { path: 'home', children: [] },
      { path: 'page', ...(route.loadChildren ? {} : { children: [] }), ...route },
    ];
    TestBed.configureTestingModule({
      providers: [provideRouter(routes), provideLocationMocks(), providers],
    });
    return { router: TestBed.inject(Router), loading: TestBed.inject(LoadingEmitter) };
  }

  const outcomes: Record<string, [Route, string]> = {
    'it succeeds': [{ resolve: { data: async () => 1 } }, '/page'],
    'a guard rejects': [{ canActivate: [async () => false] }, '/'],
    'a guard redirects': [{ canActivate: [() => inject(Router).parseUrl('/home')] }, '/home'],
    'a guard throws': [{ canActivate: [() => Promise.reject(new Error('guard'))] }, '/'],
    'a lazy chunk fails to load': [{ loadChildren: () => Promise.reject(new Error('404')) }, '/'],
  };
  for (const [name, [route, url]] of Object.entries(outcomes)) {
    it(`is on during a navigation and off once ${name}`, async () => {
      const { router, loading } = setUp(route);
      const navigation = router.navigateByUrl('/page').catch(() => false);
      expect(loading.pending()).toBe(1);
      await navigation;
      expect([router.url, loading.isActive, loading.pending()]).toEqual([url, false, 0]);
    });
  }

  for (const [name, next] of [
    ['another one', '/home?again'],
    ['one to the current page, which is skipped', '/home'],
  ]) {
    it(`lets go of a navigation that is overtaken by ${name}`, async () => {
      const { router, loading } = setUp({ canActivate: [() => NEVER] });
      await router.navigateByUrl('/home');
      router.navigateByUrl('/page');
      await Promise.resolve();
      expect(loading.pending()).toBe(1);
      await router.navigateByUrl(next);
      expect(loading.pending()).toBe(0);
    });
  }

  for (const order of ['before', 'after']) {
    it(`is on during a navigation that a NavigationStart handler begins, subscribed ${order} it`, async () => {
      const { router, loading } = setUp({ canActivate: [() => NEVER] }, []);
      const count = () =>
        createEnvironmentInjector([provideRouterLoading()], TestBed.inject(EnvironmentInjector));
      if (order === 'after') count();
      router.events
        .pipe(first((event) => event instanceof NavigationStart))
        .subscribe(() => router.navigateByUrl('/page'));
      if (order === 'before') count();
      await router.navigateByUrl('/home');
      expect(loading.pending()).toBe(1);
      await router.navigateByUrl('/home');
      expect(loading.pending()).toBe(0);
    });
  }

  it('lets an app initializer supply the routes and the base URL', async () => {
    const isLoading = () => inject(LoadingEmitter).isActive;
    const config = { routes: [] as Routes, base: '/' };
    TestBed.configureTestingModule({
      providers: [
        provideRouterLoading(),
        provideRouter([]),
        { provide: ROUTES, multi: true, useFactory: () => config.routes },
        { provide: APP_BASE_HREF, useFactory: () => config.base },
        provideAppInitializer(async () => {
          await new Promise((resolve) => setTimeout(resolve));
          Object.assign(config, {
            routes: [{ path: 'page', children: [], canActivate: [isLoading] }],
            base: '/shop/',
          });
        }),
      ],
    });
    await TestBed.inject(ApplicationInitStatus).donePromise;
    const navigation = TestBed.inject(Router).navigateByUrl('/page', { skipLocationChange: true });
    expect([await navigation, TestBed.inject(LoadingEmitter).isActive]).toEqual([true, false]);
    expect(TestBed.inject(Location).prepareExternalUrl('/page')).toBe('/shop/page');
  });

  it('is on during a first navigation that blocks the start of the application', async () => {
    let wasOn = false;
    const guard = () => (wasOn = inject(LoadingEmitter).isActive);
    const routes = [{ path: '', children: [], canActivate: [guard] }];
    TestBed.configureTestingModule({
      providers: [
        provideRouter(routes, withEnabledBlockingInitialNavigation()),
        provideLocationMocks(),
        provideRouterLoading(),
      ],
    });
    await TestBed.inject(ApplicationInitStatus).donePromise;
    expect(wasOn).toBeTrue();
  });

  it('leaves other work alone', async () => {
    const { router, loading } = setUp({});
    loading.begin();
    await router.navigateByUrl('/page');
    expect(loading.pending()).toBe(1);
  });

  it('lets go and stops when its injector is destroyed', () => {
    const { router, loading } = setUp({ canActivate: [() => NEVER] }, []);
    const parent = TestBed.inject(EnvironmentInjector);
    const injector = createEnvironmentInjector([provideRouterLoading()], parent);
    router.navigateByUrl('/page');
    expect(loading.isActive).toBeTrue();
    injector.destroy();
    router.navigateByUrl('/page?again');
    expect(loading.isActive).toBeFalse();
  });
});
