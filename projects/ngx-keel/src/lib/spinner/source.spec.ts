import { AsyncPipe } from '@angular/common';
import { HttpClient } from '@angular/common/http';
import {
  ChangeDetectionStrategy,
  Component,
  ErrorHandler,
  inject,
  NgZone,
  OnInit,
  provideZoneChangeDetection,
  signal,
} from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { fakeAsync, flush, TestBed } from '@angular/core/testing';
import { LoadingEmitter, SpinnerDirective } from 'ngx-keel';
import { BehaviorSubject, of, Subject } from 'rxjs';
import { setUpHttp } from '../loading/testing/http';
import { zoneless } from '../loading/testing/zoneless';
import { DELAY, get, indicator, MIN_DURATION, render, tick, useFakeClock } from './testing/render';
import { stable } from '../../testing/wait';

const zones = { 'zone.js': provideZoneChangeDetection, zoneless };
const isBusy = () => get('p').getAttribute('aria-busy') === 'true';

describe('the source of a spinner', () => {
  useFakeClock();
  const template = '<p [keelSpinner]="value()">Text</p>';

  it('can be a boolean, nothing, or a stream that is on already', () => {
    const page = render(template);
    const sources = [
      true,
      null,
      new LoadingEmitter(true),
      undefined,
      of(true),
      false,
      new Subject(),
    ];
    const busy = sources.map((source) => (page.bind(source), isBusy()));
    expect(busy).toEqual([true, false, true, false, true, false, false]);
  });

  it('is let go when replaced, with no break in the showing', () => {
    const page = render(template);
    page.bind(page.busy);
    page.show();
    const shown = indicator();
    page.bind(new BehaviorSubject(true));
    page.hide();
    expect([page.busy.observed, shown.isConnected]).toEqual([false, true]);
  });

  it('switches off by completing', () => {
    const page = render(template);
    page.bind(page.busy);
    page.show();
    page.busy.complete();
    tick(MIN_DURATION);
    expect([isBusy(), !!indicator()]).toEqual([false, false]);
  });

  it('switches off by failing, and the error is reported', () => {
    const page = render(template);
    const report = spyOn(TestBed.inject(ErrorHandler), 'handleError');
    const source = new BehaviorSubject(true);
    page.bind(source);
    source.error('failed');
    expect(isBusy()).toBeFalse();
    expect(report).toHaveBeenCalledOnceWith('failed');
  });

  it('is the injected emitter for the bare attribute', () => {
    render('<p keelSpinner></p>');
    TestBed.inject(LoadingEmitter).on();
    expect(isBusy()).toBeTrue();
  });

  it('is the nearest emitter for a host directive, which may be on before the view exists', () => {
    @Component({
      template: '',
      hostDirectives: [SpinnerDirective],
      providers: [{ provide: LoadingEmitter, useValue: new LoadingEmitter(true) }],
    })
    class Panel {}
    TestBed.createComponent(Panel).detectChanges();
    tick(DELAY);
    expect(indicator()).not.toBeNull();
  });

  const misuses = {
    '<ng-container keelSpinner />': 'SPINNER_HOST',
    '<p [keelSpinner]="value"></p>': 'SPINNER_SOURCE',
    '<p keelSpinner="false"></p>': 'SPINNER_SOURCE',
    '<p keelSpinner keelSpinnerMode="ring"></p>': 'SPINNER_MODE',
    '<p keelSpinner keelSpinnerDelay="1s"></p>': 'SPINNER_DURATION',
    '<p keelSpinner [keelSpinnerMinDuration]="-1"></p>': 'SPINNER_DURATION',
    '<p keelSpinner [keelSpinnerMinDuration]="1 / 0"></p>': 'SPINNER_DURATION',
  };
  for (const [wrong, code] of Object.entries(misuses)) {
    it(`is refused with ${code} in ${wrong}`, () => {
      expect(() => render(wrong)).toThrowMatching((error) => error.code === code);
    });
  }
});

describe('a spinner and change detection', () => {
  useFakeClock();

  @Component({ selector: 'keel-child', template: '' })
  class Child implements OnInit {
    http = inject(HttpClient);
    ngOnInit() {
      this.http.get('/a').subscribe();
    }
  }

  const parent = {
    imports: [AsyncPipe, SpinnerDirective, Child],
    template: `
      <output>{{ loading.isActive }} {{ loading.pending() }} {{ spinner.visible() }}</output>
      <p #spinner="keelSpinner" [keelSpinner]="loading.isActive" keelSpinnerDelay="0"></p>
      <p keelSpinner keelSpinnerDelay="0"><keel-child /></p>`,
  };
  @Component({ template: '' })
  class Parent {
    loading = inject(LoadingEmitter);
    asSignal = toSignal(this.loading);
  }

  for (const [name, provideDetection] of Object.entries(zones)) {
    for (const strategy of ['Default', 'OnPush'] as const) {
      it(`shows for a child's ngOnInit and hides with no input: ${name}, ${strategy}`, async () => {
        const changeDetection = ChangeDetectionStrategy[strategy];
        TestBed.overrideComponent(Parent, { set: { ...parent, changeDetection } });
        const { server } = setUpHttp(undefined, [provideDetection()]);
        const fixture = TestBed.createComponent(Parent);
        fixture.autoDetectChanges();
        expect(get('output').textContent).toBe('true 1 true');
        expect(document.querySelectorAll('.keel-spinner').length).toBe(2);

        TestBed.inject(NgZone).runOutsideAngular(() => server.expectOne('/a').flush(''));
        tick(2 * MIN_DURATION);
        expect(indicator()).toBeNull();
        await stable(fixture);
        expect(get('output').textContent).toBe('false 0 false');
      });

      const start = (binding: string) => {
        const changeDetection = ChangeDetectionStrategy[strategy];
        const template = `<output>{{ ${binding} }}</output><keel-child />`;
        TestBed.overrideComponent(Parent, { set: { ...parent, template, changeDetection } });
        setUpHttp(undefined, [provideDetection()]);
        TestBed.createComponent(Parent).detectChanges();
      };

      for (const binding of ['loading.value', 'asSignal()']) {
        it(`gives ${binding} a child's request in time: ${name}, ${strategy}`, () => {
          start(binding);
          expect(get('output').textContent).toBe('true');
        });
      }

      it(`is too late for the async pipe, as the manual says: ${name}, ${strategy}`, () => {
        if (strategy === 'Default') expect(() => start('loading | async')).toThrowError(/NG0100/);
        else start('loading | async');
        expect(get('output').textContent).toBe('false');
      });
    }
  }
});

describe('a spinner with zone.js', () => {
  for (const [name, provideDetection] of Object.entries(zones)) {
    it(`lets fakeAsync flush its timers: ${name}`, fakeAsync(() => {
      @Component({ imports: [SpinnerDirective], template: '<p keelSpinner>Text</p>' })
      class Page {}
      const { http, server } = setUpHttp(undefined, [provideDetection()]);
      TestBed.createComponent(Page).detectChanges();
      http.get('/a').subscribe();
      flush();
      expect(indicator()).not.toBeNull();
      server.expectOne('/a').flush('');
      flush();
      expect(indicator()).toBeNull();
    }));
  }

  it('leaves no timer or frame in the zone', () => {
    @Component({
      imports: [SpinnerDirective],
      template: `<p [keelSpinner]="busy()" keelSpinnerDelay="0"></p>
        <p [keelSpinner]="busy()"></p>`,
    })
    class Page {
      busy = signal(true);
    }
    TestBed.configureTestingModule({ providers: [provideZoneChangeDetection()] });
    const fixture = TestBed.createComponent(Page);
    for (const busy of [true, false]) {
      fixture.componentInstance.busy.set(busy);
      fixture.detectChanges();
      expect(indicator()).not.toBeNull();
      expect(TestBed.inject(NgZone).hasPendingMacrotasks).toBeFalse();
    }
  });
});
