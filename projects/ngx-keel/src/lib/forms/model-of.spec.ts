import { computed, isSignal, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { historyOf, modelOf, ObjList, receive, State, Store, transaction } from 'ngx-keel';
import { codeOf, heard, pending, runsOf } from '../change/testing/observe';

const order = (id: string) => ({
  id,
  title: '',
  paid: false,
  address: { city: '', zip: '' },
  lines: [{ text: '' }, { text: '' }],
  due: null as Date | null,
});
type Order = ReturnType<typeof order>;
const BLANK = order('');

function setUp() {
  const store = new Store();
  const list = store.attach('orders', new ObjList<Order>([order('a'), order('b')], 'id'));
  const id = signal<string | undefined>('a');
  const model = modelOf(list, id, { fallback: BLANK });
  /** Writes a changed deep copy, so that nothing can be told by identity. */
  const edit = (change: (row: any) => unknown) => {
    const row = structuredClone(model());
    change(row);
    model.set(row);
  };
  const undoAll = () => {
    let steps = 0;
    for (; store.canRollback(); steps++) store.rollback();
    return steps;
  };
  return { store, list, id, model, edit, undoAll };
}

describe('modelOf', () => {
  beforeEach(() => jasmine.clock().install().mockDate());
  afterEach(() => jasmine.clock().uninstall());

  describe('a State', () => {
    it("reads and writes through, and leaves the holder's own signal read-only", () => {
      const state = new State('a');
      const model = modelOf(state);
      const readonly = model.asReadonly();
      model.set('b');
      model.update((text) => `${text}c`);
      expect(state.value()).toBe('bc');
      state.set('d');
      expect([model(), readonly(), isSignal(model)]).toEqual(['d', 'd', true]);
      expect(['set' in readonly, 'set' in state.value]).toEqual([false, false]);
    });

    it('gives a State its first value, undefined too', () => {
      const state = new State<undefined>();
      const model = modelOf(state);
      expect(codeOf(model)).toBe('NO_VALUE');
      model.set(undefined);
      expect(state.hasValue()).toBeTrue();
    });

    it('stores a function as it is', () => {
      const state = new State<() => number>(() => 1);
      modelOf(state).set(() => 2);
      expect(state.value()()).toBe(2);
    });

    it('takes a whole list, and keeps the very objects that it is given', () => {
      const list = new ObjList([order('a'), order('b')], 'id');
      const [a, b] = list.value();
      modelOf(list, { label: 'Sort' }).set([b, a]);
      expect(list.ids()).toEqual(['b', 'a']);
      expect(list.get(0)).toBe(b);
    });
  });

  describe('a row', () => {
    it('follows its id, and wakes nobody for another row', () => {
      const { list, id, model, edit } = setUp();
      const titles = runsOf(() => `${model().id}:${model().title}`);
      for (const act of [
        () => list.updateById('b', { title: 'B' }),
        () => id.set('b'),
        () => edit((row) => (row.title += '!')),
      ]) {
        act();
        TestBed.tick();
      }
      expect(titles).toEqual(['a:', 'b:B', 'b:B!']);
      expect(list.findById('a')).toEqual(order('a'));
    });

    it('gives the fallback and ignores writes while there is none', () => {
      const { store, list, id, model, edit } = setUp();
      list.removeById('a');
      edit((row) => (row.title = 'lost'));
      expect(model()).toBe(BLANK);
      store.rollback();
      expect([model(), list.ids()]).toEqual([order('a'), ['a', 'b']]);
      id.set(undefined);
      expect(model()).toBe(BLANK);
    });

    it('takes a fixed id, also 0', () => {
      const list = new ObjList<{ key: number; n: number }, number>([{ key: 0, n: 1 }], 'key');
      modelOf(list, 0, { fallback: { key: -1, n: 0 } }).set({ key: 0, n: 2 });
      expect(list.value()).toEqual([{ key: 0, n: 2 }]);
    });

    it('refuses to change or drop the id', () => {
      const { list, model, edit } = setUp();
      expect(codeOf(() => edit((row) => (row.id = 'c')))).toBe('ID_CHANGED');
      expect(codeOf(() => edit((row) => delete row.id))).toBe('ID_CHANGED');
      expect(codeOf(() => model.set(null as any))).toBe('ID_CHANGED');
      expect(list.value()).toEqual([order('a'), order('b')]);
    });
  });

  it('does nothing for a write that is equal by value', () => {
    const { store, list, edit } = setUp();
    const values = heard(list.obs$);
    edit((row) => (row.lines[0][Symbol()] = 'tag'));
    expect([values.length, store.canRollback()]).toEqual([1, false]);
  });

  it('tracks nothing when it is written', () => {
    const { model, list, id } = setUp();
    const runs = runsOf(() => model.update((row) => ({ ...row, title: 'once' })));
    list.updateById('a', { title: 'later' });
    id.set('b');
    TestBed.tick();
    expect(runs.length).toBe(1);
  });

  it('shows the writes of a transaction, and wakes nobody if it throws', () => {
    const { model, edit } = setUp();
    const copy = computed(() => ({ ...model() }));
    const first = copy();
    const work = () => {
      edit((row) => (row.title = 'half'));
      throw new Error(model().title);
    };
    expect(() => transaction(work)).toThrowError('half');
    expect(copy()).toBe(first);
  });

  describe('steps', () => {
    const cases: [what: string, steps: number, change: (row: any, n: number) => unknown][] = [
      ['a field', 1, (row) => (row.title += 'x')],
      ['a nested field', 1, (row) => (row.address.city += 'x')],
      ['a field in an array', 1, (row) => (row.lines[1].text += 'x')],
      ['a field that was absent', 1, (row, n) => (row.note = n)],
      ['a date', 1, (row, n) => (row.due = new Date(n))],
      ['a boolean', 3, (row) => (row.paid = !row.paid)],
      ['fields in turn', 3, (row, n) => (row.address[n % 2 ? 'city' : 'zip'] += 'x')],
      ['items in turn', 3, (row, n) => (row.lines[n % 2].text += 'x')],
      ['two fields at once', 3, (row) => (row.title = row.address.zip += 'x')],
      ['an object that comes and goes', 3, (row, n) => (row.due = n % 2 ? null : {})],
      ['an item that is added and typed in', 2, (row, n) => (row.lines[2] = `${n}`)],
    ];
    for (const [what, steps, change] of cases) {
      it(`are ${steps} for three writes to ${what}`, () => {
        const { model, edit, undoAll } = setUp();
        for (const n of [0, 1, 2]) edit((row) => change(row, n));
        expect([undoAll(), model()]).toEqual([steps, order('a')]);
      });
    }

    it('end at a pause of a second, however long the typing took', () => {
      const store = new Store();
      const model = modelOf(store.register('name', ''));
      for (const pause of [999, 999, 1000, 999, 0]) {
        model.update((text) => `${text}x`);
        jasmine.clock().tick(pause);
      }
      store.rollback();
      expect(model()).toBe('xxx');
      store.rollback();
      expect(model()).toBe('');
    });

    it('end at another row, and at another model', () => {
      const { list, id, edit, undoAll } = setUp();
      edit((row) => (row.title = 'A'));
      id.set('b');
      edit((row) => (row.title = 'B'));
      modelOf(list, 'a', { fallback: BLANK }).update((row) => ({ ...row, title: 'AA' }));
      expect(undoAll()).toBe(3);
    });

    it('leave a surrounding transaction a step of its own', () => {
      const { store, list, model, edit } = setUp();
      edit((row) => (row.title = 'typed'));
      transaction(() => {
        edit((row) => (row.title = ''));
        list.add(order('typed'));
      });
      store.rollback();
      expect([model().title, list.length()]).toEqual(['typed', 2]);
    });

    it('carry the label', () => {
      const { store, list } = setUp();
      const { undoLabel } = historyOf(store);
      modelOf(store.register('name', ''), { label: 'Rename' }).set('a');
      expect(undoLabel()).toBe('Rename');
      modelOf(list, 'a', { fallback: BLANK, label: 'Pay' }).set({ ...order('a'), paid: true });
      expect(undoLabel()).toBe('Pay');
    });

    it('are made for a cyclic value', () => {
      const loop = (fields: object) => {
        const value: any = fields;
        return (value.self = value);
      };
      const store = new Store();
      const model = modelOf(store.register('loop', loop({})));
      model.set(loop({ note: undefined }));
      expect([store.canRollback(), 'note' in model()]).toEqual([true, true]);
    });
  });

  describe('beside other writers', () => {
    const withZip = (row: Order) => ({ ...row, address: { ...row.address, zip: '0150' } });
    const withCity = (row: Order) => ({ ...row, address: { ...row.address, city: 'Oslo' } });

    it('does not bring back a rejected change that the form had copied', () => {
      const { list, model } = setUp();
      const state = new State(order('a'));
      const request = pending(() => {
        list.updateById('a', withZip);
        state.update(withZip);
      });
      for (const one of [model, modelOf(state)]) one.set(withCity(one()));
      request.reject();
      expect([model(), state.value()]).toEqual([withCity(order('a')), withCity(order('a'))]);
    });

    it('keeps typing one step across received data, and undo leaves that data', () => {
      const { list, model, edit, undoAll } = setUp();
      edit((row) => (row.address.city = 'Os'));
      receive(list, { upsert: [withZip(model())] });
      edit((row) => (row.address.city += 'lo'));
      expect([undoAll(), model()]).toEqual([1, withZip(order('a'))]);
    });
  });
});
