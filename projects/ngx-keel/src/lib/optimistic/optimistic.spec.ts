import { ObjList, optimistic, State, transaction } from 'ngx-keel';
import { defer, EMPTY, of, throwError } from 'rxjs';
import { count, startStore, store } from '../change/testing/counting-store';
import { boom, heard, pending } from '../change/testing/observe';

describe('optimistic', () => {
  beforeEach(() => startStore());

  const add = (amount: number) => () => count.update((n) => n + amount);

  it('changes at once, subscribes once, and resolves with the last value', async () => {
    const request = jasmine.createSpy().and.callFake(() => of('early', `saw ${count.value()}`));
    const result = optimistic(add(1), defer(request));
    expect(count.value()).toBe(1);
    expect(await result).toBe('saw 1');
    expect(request).toHaveBeenCalledTimes(1);
    expect(await optimistic(add(1), Promise.resolve('ok'))).toBe('ok');
    expect(await optimistic(add(1), EMPTY)).toBeUndefined();
    expect(count.value()).toBe(3);
  });

  it("goes back and rejects with the request's error", async () => {
    for (const request of [throwError(() => 'no'), Promise.reject('no')]) {
      await expectAsync(optimistic(add(1), request)).toBeRejectedWith('no');
      expect([count.value(), store.canRollback()]).toEqual([0, false]);
    }
  });

  it('sends nothing when the change throws, and changes nothing for a bad request', async () => {
    const request = jasmine.createSpy();
    const change = () => (count.set(1), boom());
    await expectAsync(optimistic(change, defer(request))).toBeRejectedWithError('boom');
    await expectAsync(optimistic(add(1), undefined as never)).toBeRejected();
    expect([count.value(), request.calls.count()]).toEqual([0, 0]);
  });

  it('runs later updaters again, and is heard going back once', () => {
    const values = heard(count.obs$);
    const change = pending(add(1));
    add(10)();
    change.reject();
    expect(values).toEqual([0, 1, 11, 10]);
  });

  it('keeps a later write that changed nothing at the time, as a step', () => {
    const change = pending(() => count.set(5));
    count.set(5);
    change.reject();
    expect(count.value()).toBe(5);
    store.rollback();
    expect([count.value(), store.canRollback()]).toEqual([0, false]);
  });

  it('keeps an accepted change when an earlier one fails after it', () => {
    const [first, second] = [pending(add(1)), pending(add(10))];
    second.accept();
    first.reject();
    expect(count.value()).toBe(10);
  });

  it('leaves holders that it did not touch alone', () => {
    const other = new State(0);
    const updater = jasmine.createSpy().and.returnValue(1);
    const change = pending(add(1));
    other.update(updater);
    change.reject();
    expect(updater).toHaveBeenCalledTimes(1);
  });

  it('drops and reports a later write that throws on the corrected value', () => {
    const error = spyOn(console, 'error');
    const change = pending(add(1));
    count.update((n) => (n ? n + 1 : boom()));
    add(10)();
    change.reject();
    expect(count.value()).toBe(10);
    expect(error).toHaveBeenCalledOnceWith(jasmine.any(String), new Error('boom'));
  });

  it('never comes back through undo or redo', () => {
    add(100)();
    const change = pending(add(1));
    add(10)();
    store.rollback();
    store.rollback();
    change.reject();
    const values = heard(count.obs$);
    store.redo();
    store.redo();
    for (let i = 0; i < 3; i++) store.rollback();
    expect(values).toEqual([100, 110, 100, 0]);
  });

  it('goes back after a commit or an unregister, but not past a flush or a destroy', () => {
    const after = (between: () => void) => {
      startStore();
      count.set(10);
      const change = pending(add(1));
      between();
      change.reject();
      return [count.value(), store.canRollback()];
    };
    expect(after(() => store.commit())).toEqual([10, false]);
    expect(after(() => store.unregister('count'))).toEqual([10, false]);
    expect(after(() => store.flush())).toEqual([0, false]);
    expect(after(() => store.destroy())).toEqual([11, false]);
  });

  it('waits for the end of a transaction in which its request fails', () => {
    const values = heard(count.obs$);
    const change = pending(add(1));
    transaction(() => {
      add(10)();
      change.reject();
      add(100)();
    });
    expect([count.value(), values.at(-1)]).toEqual([110, 110]);
  });

  it('has nothing to take back once the transaction around it has thrown', () => {
    let change!: ReturnType<typeof pending>;
    expect(() => transaction(() => ((change = pending(add(1))), boom()))).toThrow();
    add(10)();
    change.reject();
    expect(count.value()).toBe(10);
  });

  it('is withdrawn by either of two nested requests', () => {
    let inner!: ReturnType<typeof pending>;
    const outer = pending(() => (add(1)(), (inner = pending(add(10)))));
    inner.accept();
    outer.reject();
    expect(count.value()).toBe(0);
  });

  it('puts the step back when an undo or a redo is rejected', () => {
    add(1)();
    const list = store.attach('list', new ObjList<string>());
    const undo = pending(() => store.rollback());
    list.add('a');
    undo.reject();
    expect([count.value(), store.canRedo()]).toEqual([1, false]);

    store.rollback();
    store.rollback();
    pending(() => store.redo()).reject();
    expect(store.snapshot()).toEqual({ count: 0, list: [] });
    store.redo();
    expect(store.snapshot()).toEqual({ count: 1, list: [] });
  });
});
