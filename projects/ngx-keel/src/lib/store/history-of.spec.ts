import { TestBed } from '@angular/core/testing';
import { historyOf, Store, transaction } from 'ngx-keel';
import { count, failing, startStore, store } from '../change/testing/counting-store';
import { pending, runsOf } from '../change/testing/observe';

describe('historyOf', () => {
  const set = (value: number, label?: string, coalesce?: string) =>
    transaction(() => count.set(value), { label, coalesce });
  const labels = () => [historyOf(store).undoLabel(), historyOf(store).redoLabel()];
  const dirty = () => historyOf(store).dirty();
  const markSaved = () => historyOf(store).markSaved();
  const undo = () => store.rollback();
  const redo = () => store.redo();
  const dirtyAfterEach = (...calls: (() => unknown)[]) => calls.map((call) => (call(), dirty()));

  beforeEach(() => startStore());

  it('gives one object for each store', () => {
    expect(historyOf(store)).toBe(historyOf(store));
    expect(historyOf(store)).not.toBe(historyOf(new Store()));
  });

  it('names the steps on both sides, also those made before the first call', () => {
    set(1, 'One');
    set(2);
    set(3, 'Three');
    undo();
    expect(labels()).toEqual([undefined, 'Three']);
    undo();
    expect(labels()).toEqual(['One', undefined]);
  });

  it('passes over a rejected step, and gives a coalesced run its first label', () => {
    set(1, 'First', 'word');
    set(2, 'Second', 'word');
    const change = pending(() => set(3, 'Pending'));
    set(3, 'No effect');
    expect(labels()[0]).toBe('Pending');
    change.reject();
    expect(labels()[0]).toBe('No effect');
    undo();
    expect(labels()).toEqual(['First', 'No effect']);
  });

  it('wakes its readers', () => {
    const runs = runsOf(() => `${labels()} ${dirty()}`);
    for (const call of [() => set(1, 'One'), markSaved, undo]) {
      call();
      TestBed.tick();
    }
    expect(runs).toEqual([', false', 'One, true', 'One, false', ',One true']);
  });

  it('is clean at the saved point, from either side', () => {
    expect(dirtyAfterEach(() => set(1), undo, redo)).toEqual([true, false, true]);
    expect(dirtyAfterEach(markSaved, undo, redo)).toEqual([false, true, false]);
  });

  it('stays dirty once a new step has ended the way back to the saved point', () => {
    set(1);
    markSaved();
    undo();
    expect(dirtyAfterEach(() => set(2), undo, markSaved)).toEqual([true, true, false]);
  });

  it('does not count a write that is no step', () => {
    transaction(() => count.set(1), { history: false });
    expect(dirty()).toBeFalse();
  });

  for (const [name, limit, forget] of [
    ['a commit', 10, () => store.commit()],
    ['a limit of 0', 0, () => {}],
  ] as const) {
    it(`stays dirty through ${name}, until a flush`, () => {
      startStore(limit);
      set(1);
      expect(dirtyAfterEach(forget, undo, () => store.flush())).toEqual([true, true, false]);
    });

    it(`follows a pending change through ${name}`, () => {
      for (const verdict of ['accept', 'reject'] as const) {
        startStore(limit);
        const change = pending(() => set(1));
        expect(dirtyAfterEach(forget, change[verdict])).toEqual([true, verdict === 'accept']);
      }
    });
  }

  it('stays dirty when all that the limit has left is undone', () => {
    startStore(1);
    set(1);
    set(2);
    undo();
    expect([store.canRollback(), dirty()]).toEqual([false, true]);
  });

  it('counts a write that its own transaction commits', () => {
    expect(dirty()).toBeFalse();
    transaction(() => (set(1), store.commit()));
    expect(dirty()).toBeTrue();
  });

  it('forgets the changes of a holder that leaves', () => {
    set(1);
    store.commit();
    set(2);
    const calls = [() => store.unregister('count'), () => store.attach('count', count)];
    expect(dirtyAfterEach(...calls, () => set(3))).toEqual([false, false, true]);
  });

  it('ends a coalesced run at the saved point', () => {
    set(1, 'Type', 'word');
    markSaved();
    set(2, 'Type', 'word');
    undo();
    expect([count.value(), dirty()]).toEqual([1, false]);
  });

  it('marks the end of a transaction as saved, unless that throws', () => {
    count.obs$.subscribe((n) => n === 2 && count.set(3));
    transaction(() => (markSaved(), set(1)));
    expect(dirty()).toBeFalse();
    transaction(() => (set(2), markSaved()));
    expect(dirty()).withContext("a subscriber's write comes after").toBeTrue();
    failing(() => (markSaved(), store.flush()));
    expect(dirty()).toBeTrue();
  });
});
