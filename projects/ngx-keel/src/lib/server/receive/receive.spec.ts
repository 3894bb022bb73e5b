import { effect, Injector, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { ObjList, receive, State, Store, transaction } from 'ngx-keel';
import { boom, codeOf, heard, pending } from '../../change/testing/observe';

describe('receive', () => {
  let store: Store, list: ObjList<any>;

  const rows = (ids: string, fields = {}) => [...ids].map((id) => ({ id, ...fields }));
  const order = () => list.ids().join('');
  const nested = () => rows('abc').map((row) => ({ ...row, tags: [], at: new Date(5), to: {} }));

  beforeEach(() => {
    store = new Store();
    list = store.attach('list', new ObjList<any>(rows('abc'), 'id'));
  });

  it('is no step, keeps redo, and is heard once', () => {
    list.updateById('a', { n: 1 });
    store.rollback();
    const values = heard(list.obs$);
    receive(list, { upsert: [{ id: 'b', n: 2 }, { id: 'd' }, { id: 'd', n: 3 }], remove: ['c'] });
    expect(values.slice(1)).toEqual([[{ id: 'a' }, { id: 'b', n: 2 }, { id: 'd', n: 3 }]]);
    expect([store.canRollback(), store.canRedo()]).toEqual([false, true]);
  });

  it('follows a signal from inside an effect, and does not track the list', () => {
    const source = signal(rows('x'));
    let runs = 0;
    effect(() => (runs++, receive(list, source())), { injector: TestBed.inject(Injector) });
    TestBed.tick();
    list.add({ id: 'y' });
    TestBed.tick();
    source.set(rows('z'));
    TestBed.tick();
    expect([order(), runs]).toEqual(['z', 2]);
  });

  it('is taken back with a transaction that fails', () => {
    expect(() => transaction(() => (receive(list, rows('x')), boom()))).toThrow();
    expect(order()).toBe('abc');
  });

  it('refuses data of another shape, and changes nothing', () => {
    const codes = [{ data: [] }, null, { upsert: {} }, [{ id: 'x' }, {}], { upsert: [null] }].map(
      (data: any) => codeOf(() => receive(list, data)),
    );
    expect(codes).toEqual(['NOT_AN_ARRAY', 'NOT_AN_ARRAY', 'NOT_AN_ARRAY', 'NO_ID', 'NO_ID']);
    expect(codeOf(() => receive(new ObjList([1]), { remove: [] }))).toBe('NO_ID_FIELD');
    expect(order()).toBe('abc');
  });

  describe('compares by value', () => {
    /** What a State shows that had `old` and received `next`. */
    function after(old: any, next: any) {
      const state = new State(old);
      receive(state, next);
      return state.value();
    }

    it('so that an identical refetch or push wakes nobody', () => {
      receive(list, nested());
      const [whole, one] = [heard(list.obs$), heard(list.findById$('b'))];
      receive(list, nested());
      receive(list, { upsert: nested() });
      expect([whole.length, one.length]).toEqual([1, 1]);
    });

    it('keeping what is equal at every depth, in rows that moved too', () => {
      const line = { id: 1, price: { net: 1 } };
      receive(list, [{ id: 'a', lines: [line], at: new Date(1) }, { id: 'b' }]);
      const [a, b] = list.value();
      receive(list, [
        { id: 'b' },
        { id: 'a', lines: [{ id: 2 }, structuredClone(line)], at: new Date(1) },
      ]);
      expect(list.get(0)).toBe(b);
      expect(list.get(1).at).toBe(a.at);
      expect(list.get(1).lines).toEqual([{ id: 2 }, line]);
      expect(list.get(1).lines[1]).toBe(line);
    });

    it('in a list without ids', () => {
      const plain = new ObjList<any>([{ n: 1, tags: [] }, { n: 2, tags: [] }, 3]);
      const [first, second] = plain.value();
      receive(plain, [{ n: 0 }, { tags: [], n: 1 }, { n: 2, tags: [] }, 3]);
      expect(plain.get(1)).toBe(first);
      expect(plain.get(2)).toBe(second);
    });

    it('and tells apart what only looks alike', () => {
      const pairs = [
        [{ a: undefined }, { b: undefined }],
        [{ a: 1 }, { a: 1, b: undefined }],
        [[1], { 0: 1 }],
        [[1, 2], [1]],
        [{ at: new Date(1) }, { at: new Date(2) }],
        [{ other: 1 }, JSON.parse('{"__proto__":{}}')],
        [
          [{ id: 1 }, { id: 2 }],
          [{ id: 2 }, { id: 1 }],
        ],
      ];
      for (const [old, next] of pairs) expect(after(old, next)).toEqual(next);
      const map = new Map();
      expect(after({ map: new Map() }, { map }).map).toBe(map);
    });

    it("ignoring symbol keys, and handing a form's tag on to the changed item", () => {
      const tag = Symbol();
      const old = [{ n: 1, [tag]: 'first' }];
      const next = Object.freeze([Object.freeze({ n: 2 })]);
      expect(after(old, [{ n: 1 }])).toBe(old);
      expect(after(old, next)).toEqual([{ n: 2, [tag]: 'first' }]);
    });

    it('through cycles, long chains and shared references', () => {
      const ring = (last: number) => {
        const nodes: any[] = Array.from({ length: 20_000 }, () => ({ n: 0 }));
        nodes.forEach((node, i) => (node.previous = nodes.at(i - 1)));
        nodes[1].n = last;
        return nodes[0];
      };
      const doubling = () => Array.from({ length: 60 }).reduce((half) => [half, half], {});
      const [oldRing, oldDoubling] = [ring(0), doubling()];
      expect(after(oldRing, ring(0)) === oldRing).toBeTrue();
      expect(after(oldDoubling, doubling()) === oldDoubling).toBeTrue();
      let node = after(oldRing, ring(7));
      const start = node;
      for (let i = 1; i < 20_000; i++) node = node.previous;
      expect([node.n, node.previous === start]).toEqual([7, true]);
    });

    it('also the fields of an upserted row of a class', () => {
      class Order {
        id = 'a';
        tags = ['x'];
      }
      const order = list.insert(0, new Order());
      receive(list, { upsert: [{ id: 'a', tags: ['x'] }] });
      expect(list.get(0)).toBe(order);
    });
  });

  describe('goes underneath pending changes', () => {
    function changeAndRefetch() {
      const request = pending(() => {
        list.updateById('a', { done: true });
        list.insert(1, { id: 'n' });
        list.removeById('c');
      });
      receive(list, rows('xabc', { done: false, v: 2 }));
      expect(order()).toBe('xanb');
      expect(list.findById('a')).toEqual({ id: 'a', done: true, v: 2 });
      return request;
    }

    it('which stand when they succeed', () => {
      changeAndRefetch().accept();
      expect([order(), list.findById('a').done]).toEqual(['xanb', true]);
      receive(list, rows('abc'));
      expect(list.value()).toEqual(rows('abc'));
    });

    it('and shows when they fail', () => {
      changeAndRefetch().reject();
      expect(list.value()).toEqual(rows('xabc', { done: false, v: 2 }));
    });

    it('also those that have succeeded when an earlier one fails', () => {
      const first = pending(() => list.updateById('b', { n: 1 }));
      changeAndRefetch().accept();
      first.reject();
      expect([order(), list.findById('a').done]).toEqual(['xanb', true]);
      expect(list.findById('b').n).toBeUndefined();
    });

    it('without running an updater again', () => {
      const count = new State({ likes: 1, views: 1 });
      pending(() => count.update((old) => ({ ...old, likes: old.likes + 1 })));
      receive(count, { likes: 2, views: 9 });
      expect(count.value()).toEqual({ likes: 2, views: 9 });
    });

    it('without doubling an added row', () => {
      const request = pending(() => list.insert(1, { id: 'n', text: 'mine' }));
      receive(list, [...rows('abc'), { id: 'n', text: 'theirs', v: 1 }]);
      expect([order(), list.get(1)]).toEqual(['anbc', { id: 'n', text: 'mine', v: 1 }]);
      request.reject();
      expect([order(), list.get(3).text]).toEqual(['abcn', 'theirs']);
    });

    it('keeping a move, unless the row is gone', () => {
      pending(() => list.move(0, 1));
      receive(list, rows('abc'));
      expect(order()).toBe('bac');
      receive(list, rows('bc'));
      expect(order()).toBe('bc');
    });

    it('keeping a changed id', () => {
      pending(() => list.updateById('a', { id: 'z' }));
      receive(list, rows('abc', { v: 2 }));
      expect(list.value()).toEqual(rows('zbc', { v: 2 }));
    });

    it('in lists of literals, and of objects without ids', () => {
      const [tags, plain] = [new ObjList([1, 2, 1]), new ObjList([{ n: 1 }, { n: 2 }])];
      pending(() => (tags.add(3), tags.remove(1), plain.remove(0), plain.add({ n: 3 })));
      receive(tags, [1, 2, 1, 4]);
      receive(plain, [{ n: 1 }, { n: 2 }, { n: 4 }]);
      expect(tags.value()).toEqual([1, 1, 3, 4]);
      expect(plain.value()).toEqual([{ n: 2 }, { n: 3 }, { n: 4 }]);
    });

    it('of the same transaction', () => {
      transaction(() => {
        pending(() => list.removeById('a'));
        receive(list, { upsert: rows('a') });
      });
      expect(order()).toBe('bc');
    });

    it('except that a removal wins over an edit', () => {
      const request = pending(() => list.updateById('a', { n: 1 }));
      receive(list, { remove: ['a'] });
      expect(order()).toBe('bc');
      request.reject();
      expect(order()).toBe('bc');
    });

    it('but not those from before a flush', () => {
      const user = store.register('user', { name: '' });
      pending(() => user.set({ name: 'first' }));
      store.flush();
      receive(user, { name: 'second' });
      expect(user.value()).toEqual({ name: 'second' });
    });
  });

  describe('makes undo, redo and rejection work on nested fields', () => {
    const at = (city: string, zip: number) => ({ id: 'a', address: { city, zip } });

    it('of a row, for an earlier step too', () => {
      list.updateById('a', at('Bern', 1));
      list.updateById('a', at('Chur', 1));
      receive(list, [at('Chur', 2)]);
      store.rollback();
      expect(list.get(0)).toEqual(at('Bern', 2));
      store.redo();
      expect(list.get(0)).toEqual(at('Chur', 2));
    });

    it('of a State', () => {
      const state = store.register<any>('state', at('Bern', 1));
      state.set({ ...at('Chur', 1), note: 'new' });
      receive(state, { ...at('Chur', 2), note: 'new' });
      store.rollback();
      expect(state.value()).toEqual(at('Bern', 2));
    });

    it('leaving out what a write only copied', () => {
      receive(list, [{ id: 'a', title: 'old', comments: [] }]);
      list.updateById('a', { ...structuredClone(list.get(0)), title: 'new' });
      receive(list, { upsert: [{ id: 'a', comments: ['hello'] }] });
      store.rollback();
      expect(list.get(0)).toEqual({ id: 'a', title: 'old', comments: ['hello'] });
    });

    it('also when what it copied is rejected', () => {
      const state = new State(at('Bern', 1));
      receive(state, at('Bern', 1));
      receive(list, [at('Bern', 1)]);
      const request = pending(
        () => (list.updateById('a', at('Chur', 1)), state.set(at('Chur', 1))),
      );
      list.updateById('a', at('Chur', 2));
      state.set(at('Chur', 2));
      request.reject();
      expect([list.get(0), state.value()]).toEqual([at('Bern', 2), at('Bern', 2)]);
    });

    it('but replaces arrays and objects of another id whole', () => {
      receive(list, [{ id: 'a', tags: ['x'], owner: { id: 1, name: 'One' } }]);
      list.updateById('a', { tags: ['x', 'y'], owner: { id: 2, name: 'Two' } });
      receive(list, [{ id: 'a', tags: ['x', 'y', 'z'], owner: { id: 2, name: 'Two', vip: true } }]);
      store.rollback();
      expect(list.get(0)).toEqual({ id: 'a', tags: ['x'], owner: { id: 1, name: 'One' } });
    });

    it('and comes to an end in a cycle', () => {
      const loop = (n: number, other: number) => {
        const value: any = { n, other };
        return Object.assign(value, { self: value });
      };
      const state = store.register('state', loop(0, 0));
      state.set(loop(1, 0));
      receive(state, loop(1, 5));
      store.rollback();
      expect([state.value().n, state.value().other]).toEqual([0, 5]);
    });
  });
});
