import { Component, computed, effect, inject, Injectable, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { LoadingEmitter } from 'ngx-keel';
import {
  BehaviorSubject,
  defer,
  NEVER,
  Observable,
  of,
  Subject,
  takeLast,
  tap,
  throwError,
} from 'rxjs';

describe('LoadingEmitter', () => {
  let emitter: LoadingEmitter;
  let seen: boolean[];

  function record(source: Observable<boolean>) {
    const values: boolean[] = [];
    source.subscribe((value) => values.push(value));
    return values;
  }

  beforeEach(() => {
    emitter = new LoadingEmitter();
    seen = record(emitter);
  });

  describe('as a switch', () => {
    it('is a BehaviorSubject that starts off, or on if told', () => {
      expect(emitter).toBeInstanceOf(BehaviorSubject);
      expect([emitter.isActive, emitter.value, ...seen]).toEqual([false, false, false]);
      const on = new LoadingEmitter(true);
      on.begin()();
      expect([on.isActive, on.getValue(), ...record(on)]).toEqual([true, true, true]);
    });

    it('does not count on(), and emits on every call', () => {
      emitter.on();
      emitter.next(true);
      emitter.off();
      expect(emitter.isActive).toBeFalse();
      emitter.next(false);
      expect(seen).toEqual([false, true, true, false, false]);
    });

    it('toggles, also when work made it active', () => {
      emitter.toggle();
      emitter.toggle();
      emitter.begin();
      emitter.toggle();
      expect(seen).toEqual([false, true, false, true, false]);
    });
  });

  describe('with work', () => {
    it('emits only on a change, and ignores a second release', () => {
      const [first, second] = [emitter.begin(), emitter.begin()];
      first();
      first();
      expect([emitter.isActive, emitter.pending()]).toEqual([true, 1]);
      second();
      expect(seen).toEqual([false, true, false]);
    });

    it('lets go on off(), so that the old end does not touch new work', () => {
      const old = emitter.begin();
      emitter.off();
      expect(emitter.pending()).toBe(0);
      emitter.begin();
      old();
      expect([emitter.isActive, emitter.pending()]).toEqual([true, 1]);
    });

    it('tracks each subscription, and makes none itself', () => {
      const source = jasmine.createSpy().and.returnValue(NEVER);
      const tracked = emitter.track(defer(source));
      expect([emitter.pending(), source.calls.count()]).toEqual([0, 0]);
      const first = tracked.subscribe();
      tracked.subscribe();
      expect([emitter.pending(), source.calls.count()]).toEqual([2, 2]);
      first.unsubscribe();
      expect(emitter.pending()).toBe(1);
    });

    it('passes on values and errors, and ends with the stream', () => {
      const error = jasmine.createSpy();
      expect(record(emitter.track(of(true, false)))).toEqual([true, false]);
      emitter.track(throwError(() => 'failed')).subscribe({ error });
      expect(error).toHaveBeenCalledOnceWith('failed');
      expect(seen).toEqual([false, true, false, true, false]);
    });

    it('tracks a promise or a thenable until it settles', async () => {
      const thenable = { then: (resolve) => resolve!(7) } as PromiseLike<number>;
      const result = emitter.track(thenable);
      expect(emitter.isActive).toBeTrue();
      expect(await result).toBe(7);
      await expectAsync(emitter.track(Promise.reject('failed'))).toBeRejectedWith('failed');
      expect(seen).toEqual([false, true, false, true, false]);
    });

    it('refuses what is no work, and stays off', () => {
      for (const wrong of [undefined, null, 5, async () => 1]) {
        expect(() => emitter.track(wrong as any)).toThrowMatching(
          (e) => e.code === 'NOT_TRACKABLE',
        );
      }
      expect(seen).toEqual([false]);
    });
  });

  describe('delivery', () => {
    it('keeps one order for all when a subscriber writes, and applies the write at once', () => {
      const reads: boolean[] = [];
      emitter.subscribe((active) => {
        if (!active) return;
        emitter.off();
        reads.push(emitter.isActive, emitter.value);
      });
      const later = record(emitter);
      emitter.on();
      expect(reads).toEqual([false, false]);
      expect(seen).toEqual([false, true, false]);
      expect(later).toEqual(seen);
    });

    it('gives one that joins during a delivery the current value and nothing older', () => {
      let joined: boolean[] | undefined;
      emitter.subscribe((active) => {
        if (!active || joined) return;
        emitter.on();
        emitter.off();
        joined = record(emitter.asObservable());
      });
      emitter.on();
      expect(joined).toEqual([false]);
    });

    it('does not re-enter a subscriber that writes on its first value', () => {
      const order: boolean[] = [];
      emitter.subscribe((active) => {
        if (!active) emitter.on();
        order.push(active);
      });
      expect(order).toEqual([false, true]);
    });

    it('throws on writes that feed back for ever, and works afterwards', () => {
      expect(() => emitter.subscribe(() => seen.length < 1e4 && emitter.toggle())).toThrowMatching(
        (error) => error.code === 'WRITE_LOOP',
      );
      seen.length = 1e4;
      emitter.on();
      expect(seen.at(-1)).toBeTrue();
    });

    it('completes after the values that were written before', () => {
      const last = record(emitter.pipe(takeLast(2)));
      emitter.subscribe((active) => {
        if (!active) return;
        emitter.off();
        emitter.complete();
      });
      emitter.on();
      expect(last).toEqual([true, false]);
    });

    it('lets work end after it was unsubscribed', () => {
      const work = new Subject<void>();
      emitter.track(work).subscribe();
      emitter.unsubscribe();
      work.complete();
      emitter.ngOnDestroy();
      expect(emitter.pending()).toBe(0);
    });
  });

  describe('with signals', () => {
    it('is tracked when read', () => {
      const reads = [() => emitter.isActive, () => emitter.value, () => emitter.pending() > 0];
      const derived = reads.map((read) => computed(read));
      expect(derived.map((read) => read())).toEqual([false, false, false]);
      emitter.begin();
      expect(derived.map((read) => read())).toEqual([true, true, true]);
    });

    it('makes an effect that writes depend on nothing', () => {
      const readBySubscriber = signal(0);
      emitter.subscribe(() => readBySubscriber());
      const write = jasmine.createSpy().and.callFake(() => {
        emitter.toggle();
        emitter.begin()();
      });
      TestBed.runInInjectionContext(() => effect(write));
      TestBed.tick();
      readBySubscriber.set(1);
      emitter.off();
      TestBed.tick();
      expect(write).toHaveBeenCalledTimes(1);
    });
  });

  it('can be provided by a component, by class or subclass, and ends with it', () => {
    @Injectable()
    class Saving extends LoadingEmitter {}
    @Component({ template: '', providers: [LoadingEmitter, Saving] })
    class Panel {
      emitters = [inject(LoadingEmitter), inject(Saving)];
    }
    const fixture = TestBed.createComponent(Panel);
    const complete = jasmine.createSpy();
    for (const own of fixture.componentInstance.emitters) {
      expect(own).not.toBe(TestBed.inject(LoadingEmitter));
      expect(own.value).toBeFalse();
      own.subscribe({ complete });
    }
    fixture.destroy();
    expect(complete).toHaveBeenCalledTimes(2);
  });
});

describe('a stream that stays open', () => {
  it('counts only up to its first value with the recipe in the manual', () => {
    const loading = new LoadingEmitter();
    const prices = new Subject<number>();
    const seen: number[] = [];
    defer(() => {
      const end = loading.begin();
      return prices.pipe(tap({ next: end, finalize: end }));
    }).subscribe((price) => seen.push(price));
    expect(loading.isActive).toBeTrue();
    prices.next(1);
    expect(loading.isActive).toBeFalse();
    prices.next(2);
    expect(seen).toEqual([1, 2]);
  });
});
