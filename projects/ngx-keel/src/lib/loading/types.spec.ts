import { HttpContext, HttpInterceptor, HttpInterceptorFn } from '@angular/common/http';
import { Signal, Type } from '@angular/core';
import {
  loadingContext,
  LoadingEmitter,
  LoadingInterceptor,
  loadingInterceptor,
  provideKeel,
  SpinnerDirective,
} from 'ngx-keel';
import { BehaviorSubject, Observable, of } from 'rxjs';

// The compiler is the test: these functions are never called.
describe('types of the loading side', () => {
  it('accept the documented calls', () => {
    const calls = (emitter: LoadingEmitter, spinner: SpinnerDirective) => [
      emitter satisfies BehaviorSubject<boolean>,
      emitter.pending satisfies Signal<number>,
      emitter.track(of(1)) satisfies Observable<number>,
      emitter.track(Promise.resolve('a')) satisfies Promise<string>,
      emitter.subscribe((active) => active satisfies boolean),
      emitter.subscribe({ next: (active) => active satisfies boolean }),
      loadingContext(emitter, loadingContext(false)) satisfies HttpContext,
      loadingInterceptor satisfies HttpInterceptorFn,
      LoadingInterceptor satisfies Type<HttpInterceptor>,
      provideKeel({ store: { historyLimit: 5 }, spinner: { delay: 0, doneLabel: 'Done' } }),
      provideKeel({ http: { skip: ['/a', /b/, (request) => request.method === 'HEAD'] } }),
      spinner.visible satisfies Signal<boolean>,
      [true, null, undefined, emitter, of(true)] satisfies SpinnerDirective['keelSpinner'][],
    ];
    expect(calls).toBeDefined();
  });

  it('refuse wrong ones', () => {
    const calls = (emitter: LoadingEmitter, spinner: SpinnerDirective) => [
      // @ts-expect-error a function is no work
      emitter.track(() => of(1)),
      // @ts-expect-error the value keeps its type
      emitter.track(of(1)) satisfies Observable<string>,
      // @ts-expect-error it is read-only
      (emitter.isActive = true),
      // @ts-expect-error it is read-only
      emitter.pending.set(0),
      // @ts-expect-error true names no emitter
      loadingContext(true),
      // @ts-expect-error a number is no rule
      provideKeel({ http: { skip: [404] } }),
      // @ts-expect-error there is no such mode
      (spinner.keelSpinnerMode = 'ring'),
      // @ts-expect-error a signal has to be called
      (spinner.keelSpinner = spinner.visible),
    ];
    expect(calls).toBeDefined();
  });
});
