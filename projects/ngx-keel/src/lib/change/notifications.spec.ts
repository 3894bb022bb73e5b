import { AsyncPipe } from '@angular/common';
import { Component, computed, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { ObjList, State, Store } from 'ngx-keel';
import { finalize, take, tap } from 'rxjs';
import { boom, codeOf, DONE, heard, runsOf, unhandledBy } from './testing/observe';

describe('notifications', () => {
  it('reach every subscriber in one order when a subscriber writes', () => {
    const store = new Store();
    const state = store.register('n', 0);
    state.obs$.subscribe((n) => n === 1 && state.set(2));
    const [direct, byName] = [heard(state.obs$), heard(store.select$('n'))];
    state.set(1);
    expect(direct).toEqual([0, 1, 2]);
    expect(byName).toEqual([0, 1, 2]);
  });

  it('let a subscriber read its own write at once', () => {
    const state = new State(0);
    const read: number[] = [];
    state.obs$.subscribe((n) => {
      if (n !== 1) return;
      state.set(5);
      read.push(state.value());
    });
    state.set(1);
    expect(read).toEqual([5]);
  });

  it('never enter a subscriber that is still running, even on its first value', () => {
    const state = new State(0);
    const calls: string[] = [];
    state.obs$.subscribe((n) => {
      calls.push(`in ${n}`);
      state.set(1);
      calls.push(`out ${n}`);
    });
    expect(calls).toEqual(['in 0', 'out 0', 'in 1', 'out 1']);
  });

  it('give one that joins during a delivery nothing older than the current value', () => {
    const state = new State(0);
    let late: unknown[] = [];
    state.obs$.subscribe((n) => {
      if (n !== 1) return;
      state.set(2);
      late = heard(state.obs$);
    });
    state.set(1);
    expect(late).toEqual([2]);
  });

  it('skip one that left during the delivery', () => {
    const state = new State(0);
    const seen: number[] = [];
    state.obs$.subscribe((n) => n && second.unsubscribe());
    const second = state.obs$.subscribe((n) => seen.push(n));
    state.set(1);
    expect(seen).toEqual([0]);
  });

  it('allow 1,000 rounds of feedback, stop an endless one, and work afterwards', () => {
    const state = new State(0);
    let limit = 1001;
    state.obs$.subscribe((n) => n > 0 && n < limit && state.set(n + 1));
    state.set(1);
    expect(state.value()).toBe(1001);

    limit = Infinity;
    expect(codeOf(() => state.set(1))).toBe('WRITE_LOOP');
    const after = heard(state.obs$);
    state.set(-1);
    expect(after.at(-1)).toBe(-1);
  });

  it('take 100,000 writes side by side for no loop', () => {
    const trigger = new State(false);
    const list = new ObjList<number>();
    const lengths = heard(list.length$);
    trigger.obs$.subscribe((on) => {
      for (let i = 0; on && i < 100_000; i++) list.add(i);
    });
    trigger.set(true);
    expect(lengths).toEqual([0, 100_000]);
  });

  it('keep a throwing subscriber from harming the writer or the others', async () => {
    const state = new State(0);
    state.obs$.subscribe((n) => n === 1 && boom());
    const other = heard(state.obs$);
    expect(await unhandledBy(() => state.set(1))).toEqual(new Error('boom'));
    state.set(2);
    expect(other).toEqual([0, 1, 2]);
  });

  it('keep a throwing teardown from harming the writer or the others', async () => {
    const state = new State(0);
    state.obs$.pipe(finalize(boom)).subscribe();
    const other = heard(state.obs$);
    expect(String(await unhandledBy(() => state.destroy()))).toContain('boom');
    expect(other).toEqual([0, DONE]);
  });

  it('serve a key again after its last subscriber left', () => {
    const list = new ObjList([{ id: 'a', n: 0 }], 'id');
    let inner: unknown[] = [];
    list
      .findById$('a')
      .pipe(take(1))
      .subscribe({ complete: () => (inner = heard(list.findById$('a'))) });
    list.updateById('a', { n: 1 });
    expect(inner.length).toBe(2);
  });

  it('do not make a writing effect depend on what updaters and subscribers read', () => {
    const x = signal(0);
    const state = new State(0);
    const list = new ObjList<{ id?: string }>([], 'id', () => `id ${x()}`);
    state.obs$.subscribe(() => x());
    const runs = runsOf(() => {
      state.update((n) => n + x() + 1);
      list.add({});
    });
    x.set(1);
    state.set(7);
    list.clear();
    TestBed.tick();
    expect(runs.length).toBe(1);
  });

  it('allow a write inside a computed', () => {
    const state = new State(0);
    expect(state.value()).toBe(0);
    computed(() => state.set(1))();
    expect(state.value()).toBe(1);
  });

  it('allow a write while an async pipe subscribes', () => {
    @Component({
      imports: [AsyncPipe],
      template: '{{ seen.value() }} {{ value$ | async }}',
    })
    class Page {
      seen = new State(0);
      value$ = new State(7).obs$.pipe(tap((n) => this.seen.set(n)));
    }
    const fixture = TestBed.createComponent(Page);
    fixture.detectChanges();
    expect(fixture.nativeElement.textContent).toBe('7 7');
  });
});
