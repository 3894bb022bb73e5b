import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
import { Component, createEnvironmentInjector, EnvironmentInjector, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { LoadingEmitter, loadingInterceptor, optimistic, SpinnerDirective, State } from 'ngx-keel';
import { catchError, throwError } from 'rxjs';

@Component({
  imports: [SpinnerDirective],
  template: `
    <section
      [keelSpinner]="busy()"
      [keelSpinnerMode]="mode()"
      keelSpinnerText="Uploading"
      [keelSpinnerProgress]="0.25"
      [style.display]="display()"
    >
      <input />
    </section>
  `,
})
class Upload {
  readonly busy = signal(true);
  readonly mode = signal<'overlay' | 'inline' | 'fullscreen' | 'bar'>('overlay');
  readonly display = signal('block');
}

const spinner = (): Element | null => document.querySelector('.keel-spinner');

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

describe('keelSpinner under Vitest and jsdom', () => {
  it('shows and goes with real timers', async () => {
    const fixture = TestBed.createComponent(Upload);
    await fixture.whenStable();
    expect(document.querySelector('section')!.getAttribute('aria-busy')).toBe('true');
    await expect.poll(spinner, { timeout: 4000 }).not.toBeNull();
    fixture.componentInstance.busy.set(false);
    await expect.poll(spinner, { timeout: 4000 }).toBeNull();
  }, 20_000);

  for (const mode of ['overlay', 'inline', 'fullscreen', 'bar'] as const) {
    it.each(['block', 'contents'])(`lets fake timers run out: ${mode}, display: %s`, (display) => {
      vi.useFakeTimers();
      const fixture = TestBed.createComponent(Upload);
      fixture.componentInstance.mode.set(mode);
      fixture.componentInstance.display.set(display);
      fixture.detectChanges();
      vi.runAllTimers();
      expect(spinner()!.textContent).toBe('Uploading');
      expect(spinner()!.getAttribute('aria-valuenow')).toBe('25');
      expect(document.querySelector('section')!.children.length).toBe(1);

      fixture.componentInstance.busy.set(false);
      fixture.detectChanges();
      vi.runAllTimers();
      expect(spinner()).toBeNull();
    });
  }
});

describe("a request that is open when its route's injector is destroyed", () => {
  function setUp(): { route: EnvironmentInjector; http: HttpClient } {
    vi.stubGlobal('fetch', () => new Promise(() => undefined));
    const client = provideHttpClient(
      withInterceptors([
        loadingInterceptor,
        (request, next) => next(request).pipe(catchError((error) => throwError(() => error))),
      ]),
    );
    const route = createEnvironmentInjector([client], TestBed.inject(EnvironmentInjector));
    return { route, http: route.get(HttpClient) };
  }

  it('stops counting, also behind an interceptor with catchError', () => {
    const { route, http } = setUp();
    const loading = TestBed.inject(LoadingEmitter);
    http.get('/orders').subscribe();
    expect(loading.isActive).toBe(true);
    route.destroy();
    expect(loading.isActive).toBe(false);
  });

  it('leaves an optimistic change on screen and unsettled, as the manual says', async () => {
    const { route, http } = setUp();
    const status = new State('open');
    const settled = vi.fn();
    optimistic(() => status.set('paid'), http.put('/orders/1', {})).then(settled, settled);
    route.destroy();
    await new Promise((resolve) => setTimeout(resolve));
    expect(status.value()).toBe('paid');
    expect(settled).not.toHaveBeenCalled();
  });
});
