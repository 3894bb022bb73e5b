import { Component, model, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { ObjList, State } from 'ngx-keel';
import { codeOf, inProduction } from '../change/testing/observe';

describe('a mistake with a holder', () => {
  let warn: jasmine.Spy;

  beforeEach(() => (warn = spyOn(console, 'warn')));

  const warnedOnce = (text: RegExp) =>
    expect(warn).toHaveBeenCalledOnceWith(jasmine.stringMatching(text));
  const listOf = (...rows: object[]) => new ObjList<any, any>(rows, 'id');

  describe('that changes an object in place', () => {
    const writes: Record<string, (list: ObjList<any, any>, row: any) => unknown> = {
      'a patch': (list, row) => list.updateById(1, { ...row }),
      'an updater': (list) => list.updateById(1, (row: any) => row),
      upsert: (list, row) => list.upsert(row),
      set: (list, row) => list.set([{ ...row }]),
    };
    for (const [name, write] of Object.entries(writes)) {
      it(`is named once at ${name}, which is silent while nothing was changed`, () => {
        const list = listOf({ id: 1, title: '' });
        list.updateById(1, { title: 'Stored' });
        write(list, list.get(0));
        expect(warn).not.toHaveBeenCalled();
        list.get(0).title = 'Typed';
        write(list, list.get(0));
        write(list, list.get(0));
        warnedOnce(/in place.*modelOf/);
      });
    }

    const changes: Record<string, (value: any) => unknown> = {
      'a nested field': (value) => (value.address.city = 'Lima'),
      'an array': (value) => value.tags.push('new'),
      'a Date': (value) => value.due.setFullYear(2000),
      'a Set': (value) => value.seen.add(1),
    };
    for (const [name, change] of Object.entries(changes)) {
      it(`is named for ${name} of a State`, () => {
        const state = new State({ address: {}, tags: [], due: new Date(0), seen: new Set() });
        state.update((value) => (change(value), value));
        warnedOnce(/in place/);
      });
    }

    it('is not seen in a cycle, in the tag of a form, or in a getter that throws', () => {
      const value: any = {
        get broken() {
          throw new Error('boom');
        },
      };
      const cycle: any = {};
      cycle.self = cycle;
      for (const object of [value, cycle]) {
        const state = new State(object);
        object[Symbol()] = 1;
        state.set(object);
      }
      expect(warn).not.toHaveBeenCalled();
    });
  });

  describe('that names the wrong id field', () => {
    for (const [idField, rows, advice] of [
      ['idd', [{ id: 1 }], /"idd".*If "id" is/],
      ['id', [{ _id: 'a' }], /If "_id" is/],
      ['code', [{ Code: 'a' }], /If "Code" is/],
      ['id', [{ orderId: 1 }, { orderId: 2 }], /If "orderId" is/],
      ['meta.id', [{ meta: { id: 1 } }], /"meta.id".*top-level/],
    ] as [string, object[], RegExp][]) {
      it(`is named for ${idField} and ${JSON.stringify(rows)}`, () => {
        new ObjList(rows, idField);
        warnedOnce(advice);
      });
    }

    it('is named for rows that come later', () => {
      const list = new ObjList<object>([], 'idd');
      list.set([{ id: 1 }]);
      list.add({ id: 2 });
      warnedOnce(/"idd"/);
    });

    it('is not seen in rows that are new', () => {
      listOf({ title: 'a' }, { title: 'b' }).add({ customerId: 1 });
      listOf({ customerId: 1 }, { customerId: 1 });
      new ObjList([{ id: 1, localId: null }], 'localId');
      expect(warn).not.toHaveBeenCalled();
    });
  });

  it('that mixes uuids with numeric ids is named, whichever comes first', () => {
    let n = 0;
    new ObjList<any, number>([{ id: 1 }], 'id', () => --n).add({});
    expect(warn).not.toHaveBeenCalled();
    for (const [first, second] of [
      [{ id: 1 }, {}],
      [{}, { id: 1 }],
    ]) {
      warn.calls.reset();
      listOf(first).addMany([second, second]);
      warnedOnce(/numeric ids.*\(\) => --n/);
    }
  });

  it('that drops the id of a row is named', () => {
    for (const change of [() => ({ a: 2 }), { id: undefined }]) {
      warn.calls.reset();
      listOf({ id: 'a', a: 1 }).updateById('a', change);
      warnedOnce(/without its "id"/);
    }
  });

  it('gives no warning in production', () => {
    inProduction(() => {
      const list = new ObjList<any, any>([{ id: 1 }, { idd: 2 }], 'idd');
      list.get(1).title = 'Typed';
      list.upsert(list.get(1));
      list.updateById(2, () => ({}));
    });
    expect(warn).not.toHaveBeenCalled();
  });

  describe('that binds a read-only signal both ways', () => {
    @Component({ selector: 'keel-field', template: '' })
    class Field {
      readonly text = model<unknown>();
    }

    @Component({ imports: [Field], template: '<keel-field [(text)]="state.value" />' })
    class Page {
      readonly state = new State('stored');
    }

    it('is an error that leaves the signal as it was', () => {
      const error = spyOn(console, 'error');
      TestBed.configureTestingModule({ rethrowApplicationErrors: false });
      const page = TestBed.createComponent(Page);
      page.detectChanges();
      page.debugElement.children[0].componentInstance.text.set('typed');
      expect(String(error.calls.allArgs())).toContain('modelOf');
      expect(page.componentInstance.state.value()).toBe('stored');
      expect(codeOf(() => Object.assign(listOf(), { ids: [] }))).toBe('READ_ONLY_SIGNAL');
    });

    it('is not seen where a subclass or a test gives another signal', () => {
      class Fixed extends State<number> {
        override readonly value = signal(7);
      }
      const state = new State(0);
      spyOn(state as any, 'value').and.returnValue(8);
      expect([new Fixed(0).value(), state.value()]).toEqual([7, 8]);
    });
  });
});
