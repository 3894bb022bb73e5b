import { isSignal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { State } from 'ngx-keel';
import { of, takeLast, throwError } from 'rxjs';
import { boom, codeOf, DONE, heard, runsOf } from '../change/testing/observe';

describe('State', () => {
  it('gives the current value at once, then each change', () => {
    const state = new State(1);
    const values = heard(state.obs$);
    const runs = runsOf(state.value);
    state.set(2);
    state.update(3);
    state.update((n) => n * 2);
    TestBed.tick();
    expect(values).toEqual([1, 2, 3, 6]);
    expect(runs).toEqual([1, 6]);
    expect(isSignal(state.value)).toBeTrue();
  });

  it('has no value until the first write when it is given none', () => {
    const state = new State<string>();
    const values = heard(state.obs$);
    expect([values, state.hasValue(), codeOf(state.value)]).toEqual([[], false, 'NO_VALUE']);
    state.update((current) => `was ${current}`);
    expect([values, state.hasValue()]).toEqual([['was undefined'], true]);
    expect(state.value()).toBe('was undefined');
  });

  for (const value of [undefined, null, 0, false, '', NaN]) {
    it(`takes ${JSON.stringify(value)} (${typeof value}) for a value`, () => {
      const later = new State<unknown>();
      later.set(value);
      for (const state of [new State<unknown>(value), later]) {
        expect([state.hasValue(), state.value(), heard(state.obs$)]).toEqual([
          true,
          value,
          [value],
        ]);
      }
    });
  }

  it('stores a function with set', () => {
    const state = new State<() => void>();
    state.set(boom);
    expect(state.value()).toBe(boom);
  });

  it('ignores a write that changes nothing', () => {
    const first = { id: 1 };
    const state = new State(first, { equal: (a, b) => a.id === b.id });
    const values = heard(state.obs$);
    state.set(first);
    state.set({ id: 1 });
    expect(state.value()).toBe(first);
    state.set({ id: 2 });
    expect(values).toEqual([first, { id: 2 }]);
  });

  it("hands an updater's error to the caller, and works on", () => {
    const state = new State(1);
    const values = heard(state.obs$);
    expect(() => state.update(boom)).toThrowError('boom');
    state.update((n) => n + 1);
    expect(values).toEqual([1, 2]);
  });

  it('keeps its sink open after sources that complete or fail', () => {
    const warn = spyOn(console, 'warn');
    const state = new State(0);
    of(1, (n: number) => n + 1).subscribe(state.updater$s);
    throwError(() => 'failed').subscribe(state.updater$s);
    expect(state.value()).toBe(2);
    state.updater$s.next(3);
    expect(state.value()).toBe(3);
    expect(warn).toHaveBeenCalledOnceWith(jasmine.any(String), 'failed');
  });

  it('completes on destroy, keeps the last value and ignores later writes', () => {
    const state = new State(0);
    const lastTwo = heard(state.obs$.pipe(takeLast(2)));
    [1, 2, 3].forEach((n) => state.set(n));
    state.destroy();
    state.destroy();
    state.update(boom);
    expect(lastTwo).toEqual([2, 3, DONE]);
    expect([state.value(), heard(state.obs$)]).toEqual([3, [3, DONE]]);
  });

  it('delivers the last write before completing when a subscriber destroys it', () => {
    const state = new State(0);
    state.obs$.subscribe((n) => {
      if (n !== 1) return;
      state.set(2);
      state.destroy();
    });
    const other = heard(state.obs$);
    state.set(1);
    expect(other).toEqual([0, 1, 2, DONE]);
  });
});
