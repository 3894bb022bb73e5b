import { computed, signal } from '@angular/core';
import { modelOf, ObjList, receive, transaction } from 'ngx-keel';
import { until } from '../../testing/wait';
import { codeOf } from '../change/testing/observe';
import { settle, Synced, wait } from '../server/testing/synced';

describe('typing through modelOf on a synced list', () => {
  const synced = new Synced();
  const id = signal<unknown>(1);
  const rowModel = () => modelOf(synced.list, id, { fallback: {} });
  let model: ReturnType<typeof rowModel>;
  let page: HTMLElement;
  let field: HTMLInputElement;

  function focus(html: string, parent: ParentNode = page) {
    const wrapper = parent.appendChild(document.createElement('div'));
    wrapper.innerHTML = html;
    field = wrapper.firstElementChild as HTMLInputElement;
    field.focus();
  }
  const focusInShadow = () => {
    const attach = (parent: ParentNode) =>
      parent.appendChild(document.createElement('div')).attachShadow({ mode: 'open' });
    focus('<input>', attach(attach(page)));
  };
  const write = (patch: object) => model.update((row) => ({ ...row, ...patch }));
  /** Puts the text into the field and writes it, as a form does. */
  function type(text: string, patch: object = { name: text }) {
    field[field.isContentEditable ? 'textContent' : 'value'] = text;
    write(patch);
  }
  const push = (patch: object) => receive(synced.list, { upsert: [{ id: 1, ...patch }] });
  /** Leaves "Ann " in the field, and "Ann" in the list. */
  async function typeTrimmed() {
    type('Ann ');
    await synced.answer({ id: 1, name: 'Ann' });
  }

  beforeEach(async () => {
    jasmine.clock().mockDate();
    await synced.start();
    push({ name: 'Old' });
    id.set(1);
    model = rowModel();
    page = document.body.appendChild(document.createElement('div'));
    focus('<input>');
  });
  afterEach(() => page.remove());

  describe('keeps the text', () => {
    const controls = {
      'an input': () => focus('<input type="email">'),
      'a textarea': () => focus('<textarea></textarea>'),
      contenteditable: () => focus('<p contenteditable></p>'),
      'an open shadow tree': focusInShadow,
    };
    for (const [what, focusControl] of Object.entries(controls)) {
      it(`in ${what}, while the list has the server's value at once`, async () => {
        focusControl();
        await typeTrimmed();
        expect([model().name, model.asReadonly()().name]).toEqual(['Ann ', 'Ann ']);
        expect([synced.rows[0].name, rowModel()().name]).toEqual(['Ann', 'Ann']);
      });
    }

    it('through a load and a push, and shows their other fields', async () => {
      await typeTrimmed();
      await synced.reload().answer([{ id: 1, name: 'Loaded', n: 1 }]);
      expect(model()).toEqual({ id: 1, name: 'Ann ', n: 1 });
      push({ name: 'Pushed', n: 2 });
      expect(model()).toEqual({ id: 1, name: 'Ann ', n: 2 });
    });

    it('through a rollback, and sends what is typed next', async () => {
      type('');
      await synced.fail(422);
      expect([model().name, synced.rows[0].name]).toEqual(['', 'Old']);
      type('B');
      expect(await synced.open()).toEqual([['update', 1, { name: 'B' }]]);
    });

    it('of a number that the server formats, under a mask too', async () => {
      type('$1', { n: 1 });
      await synced.answer({ id: 1, n: '1.0' });
      expect(model().n).toBe(1);
      type('$12', { n: 12, tax: 3 });
      await synced.answer({ id: 1, n: '12.0', tax: '3.0' });
      expect([model().n, model().tax]).toEqual([12, '3.0']);
    });

    it('of a row of a class', async () => {
      class Person {
        id = 3;
        name = '';
      }
      receive(synced.list, { upsert: [new Person()] });
      id.set(3);
      type('Ann ');
      await synced.answer({ id: 3, name: 'Ann' });
      expect(model().name).toBe('Ann ');
    });

    it("when the row's id arrives", async () => {
      id.set(synced.list.add({ name: '' }).id);
      type('Ann ');
      await synced.answer({ id: 3, name: 'Ann' });
      expect(model()).toEqual({ id: 3, name: 'Ann ' });
    });

    it('when the user leaves the window', async () => {
      await typeTrimmed();
      field.dispatchEvent(new FocusEvent('blur'));
      expect(model().name).toBe('Ann ');
    });

    it('when the application writes other fields and rows, or moves the row', async () => {
      await typeTrimmed();
      synced.list.updateById(1, { n: 5 });
      synced.list.updateById(2, { name: 'Ben' });
      synced.list.move(0, 1);
      expect(model()).toEqual({ id: 1, name: 'Ann ', n: 5 });
    });

    for (const order of [[['name', 'slug']], [['name'], ['slug']], [['slug'], ['name']]]) {
      it(`and not a field derived from it, written as ${JSON.stringify(order)}`, async () => {
        const values: any = { name: 'Ann ', slug: 'ann-' };
        for (const keys of order)
          type('Ann ', Object.fromEntries(keys.map((key) => [key, values[key]])));
        await synced.answer({ id: 1, name: 'Ann', slug: 'ann' });
        expect([model().name, model().slug]).toEqual(['Ann ', 'ann']);
      });
    }

    it('in a model of the whole list', async () => {
      const all = modelOf(synced.list);
      field.value = 'Ben ';
      all.update(([first, second]) => [first, { ...second, name: 'Ben ' }]);
      await synced.answer({ id: 2, name: 'Ben' });
      all.update(([first, second]) => [second, { ...first, n: 1 }]);
      expect(all().map((row) => row.name)).toEqual(['Ben ', 'Old']);
      expect(await synced.open()).toEqual([['update', 1, { n: 1 }]]);
      field.blur();
      expect(all()).toBe(synced.rows);
      expect(codeOf(() => all.set(null as any))).toBe('NOT_AN_ARRAY');
    });
  });

  describe("shows the list's value", () => {
    const endings: Record<string, [act: () => unknown, name: string | undefined]> = {
      'when the field loses focus': [() => field.blur(), 'Ann'],
      'when another field gets it': [() => focus('<input>'), 'Ann'],
      'when the server removes the row': [() => receive(synced.list, { remove: [1] }), undefined],
      'on undo': [() => synced.store.rollback(), 'Old'],
      'on flush': [() => synced.store.flush(), undefined],
      "on the application's write": [() => synced.list.updateById(1, { name: 'Own' }), 'Own'],
      'on a write through another model': [() => rowModel().set({ id: 1, name: 'Own' }), 'Own'],
      "on the model's write of what the list has": [() => write({ name: 'Ann' }), 'Ann'],
    };
    for (const [when, [act, name]] of Object.entries(endings)) {
      it(when, async () => {
        await typeTrimmed();
        const shown = computed(() => model().name);
        expect(shown()).toBe('Ann ');
        act();
        expect(shown()).toBe(name);
      });
    }

    it('when the field is removed, though no blur is heard', async () => {
      focusInShadow();
      field.addEventListener('blur', (event) => event.stopImmediatePropagation());
      await typeTrimmed();
      page.remove();
      await until('the removal to be noticed', () => model().name !== 'Ann ');
      expect(model().name).toBe('Ann');
    });

    it('when the field is removed while signals may not be set', async () => {
      await typeTrimmed();
      expect(model().name).toBe('Ann ');
      computed(() => field.blur())();
      expect(model().name).toBe('Ann');
    });

    it('of another row, and of the first one after that', async () => {
      await typeTrimmed();
      id.set(2);
      expect(model()).toEqual({ id: 2, n: 0 });
      id.set(1);
      expect(model().name).toBe('Ann');
    });

    it('of a row that left and came back', async () => {
      await typeTrimmed();
      synced.list.removeById(1);
      synced.store.rollback();
      expect(model().name).toBe('Ann');
    });

    it('when the server changes the leaf more than 30 s after the last key', async () => {
      await typeTrimmed();
      await wait(20_000);
      field.dispatchEvent(new KeyboardEvent('keydown'));
      await wait(30_000);
      push({ name: 'Early' });
      await wait(1);
      push({ n: 1 });
      expect(model().name).toBe('Ann ');
      push({ name: 'Late' });
      expect(model().name).toBe('Late');
    });

    it("after a subscriber's answer to the key", () => {
      synced.list.obs$.subscribe(([row]) => {
        if (row?.name === 'ann') synced.list.updateById(1, { name: 'ANN' });
      });
      type('ann');
      expect(model().name).toBe('ANN');
    });

    it('after a transaction that throws', () => {
      const work = () => {
        type('Ann');
        throw new Error();
      };
      expect(() => transaction(work)).toThrow();
      expect(model().name).toBe('Old');
    });

    const others = ['type="checkbox"', 'type="radio"', 'type="range"', 'readonly'];
    for (const html of [...others.map((one) => `<input ${one}>`), '<select></select>']) {
      it(`on a rollback of ${html}`, async () => {
        focus(html);
        write({ name: 'Chosen' });
        await synced.fail(422);
        expect(model().name).toBe('Old');
      });
    }

    it('on a rollback of a boolean, while a text field has the focus', async () => {
      write({ paid: true });
      await synced.fail(422);
      expect(model().paid).toBeUndefined();
    });

    it('without sync', () => {
      const list = new ObjList([{ id: 'a', name: '' }], 'id');
      const local = modelOf(list, 'a', { fallback: { id: '', name: '' } });
      local.set({ id: 'a', name: 'Typed' });
      receive(list, [{ id: 'a', name: 'Theirs' }]);
      expect(local().name).toBe('Theirs');
    });
  });

  describe('does not send the held text again', () => {
    it('with another field, which shows its own rollback', async () => {
      await typeTrimmed();
      write({ n: 1 });
      expect(await synced.open()).toEqual([['update', 1, { n: 1 }]]);
      await synced.fail(422);
      expect(model()).toEqual({ id: 1, name: 'Ann ', n: 0 });
    });

    it('with the array that it is in', async () => {
      push({ lines: [{ id: 7, text: '' }] });
      type('tea ', { lines: [{ id: 7, text: 'tea ' }] });
      await synced.answer({ id: 1, lines: [{ id: 7, text: 'tea' }] });
      write({ lines: [{ text: '' }, ...model().lines] });
      const lines = [{ text: '' }, { id: 7, text: 'tea' }];
      expect(await synced.open()).toEqual([['update', 1, { lines }]]);
      expect(model().lines[1].text).toBe('tea ');
    });

    it('where the list has no such field', async () => {
      type('x', { note: 'x' });
      await synced.fail(422);
      write({ n: 1 });
      expect([synced.rows[0], model().note]).toEqual([{ id: 1, name: 'Old', n: 1 }, 'x']);
    });
  });

  describe('in an array', () => {
    const tag = Symbol();
    const texts = () => model().lines.map((line: any) => line.text);
    const typeInLast = (text: string) =>
      type(text, { lines: [...model().lines.slice(0, -1), { ...model().lines.at(-1), text }] });
    async function typeInSecond(first: object, second: object) {
      push({ lines: [first, { ...second, text: '', [tag]: 'typed' }] });
      typeInLast('rice ');
      await synced.answer({ id: 1, lines: [first, { ...second, text: 'rice' }] });
    }

    it('keeps the text and the mark of an item that gets an id', async () => {
      push({ lines: [{ text: '', [tag]: 'typed' }] });
      typeInLast('tea ');
      await synced.answer({ id: 1, lines: [{ id: 7, text: 'tea' }] });
      expect(model().lines).toEqual([{ id: 7, text: 'tea ', [tag]: 'typed' }]);
    });

    it("keeps the mark when a rollback goes back to a response's item", async () => {
      push({ lines: [{ id: 7, text: '', [tag]: 'typed' }] });
      typeInLast('t');
      await settle();
      typeInLast('');
      await synced.answer({ id: 1, lines: [{ id: 7, text: 't' }] });
      await synced.fail(422);
      expect(model().lines).toEqual([{ id: 7, text: '', [tag]: 'typed' }]);
      field.blur();
      expect(model().lines).toEqual([{ id: 7, text: 't', [tag]: 'typed' }]);
    });

    it('follows an item that the server moves', async () => {
      await typeInSecond({ id: 7, text: 'tea' }, { id: 8 });
      push({ lines: [{ id: 8, text: 'RICE' }, model().lines[0]] });
      expect(texts()).toEqual(['rice ', 'tea']);
    });

    it('follows an item without an id when another comes before it', async () => {
      await typeInSecond({ text: 'tea' }, {});
      push({ lines: [{ text: 'oil' }, { text: 'tea' }, { text: 'rice' }] });
      expect(texts()).toEqual(['oil', 'tea', 'rice ']);
    });

    it('gives the text to no other item when its own leaves', async () => {
      await typeInSecond({ id: 7, text: 'tea' }, { id: 8 });
      push({ lines: [model().lines[0], { id: 9, text: 'oil' }] });
      expect(texts()).toEqual(['tea', 'oil']);
    });

    const rearranged = {
      'takes its item out': [{ text: 'new' }, { text: 'tea' }, { text: 'rice' }],
      'puts an item back': [{ text: 'rice' }],
      'puts the order back': [{ text: 'rice' }, { text: 'tea' }],
    };
    for (const [what, lines] of Object.entries(rearranged)) {
      it(`gives the text to no other item without an id when a rollback ${what}`, async () => {
        push({ lines: [{ text: 'tea' }, { text: 'rice' }] });
        write({ lines });
        type('typed', { lines: [{ text: 'typed' }, ...lines.slice(1)] });
        await synced.fail(422);
        expect(texts()).toEqual(['tea', 'rice']);
      });
    }

    it('ends when the array leaves', async () => {
      await typeInSecond({ id: 7, text: 'tea' }, { id: 8 });
      push({ lines: null });
      expect(model().lines).toBeNull();
    });

    it('keeps an item that is itself text', async () => {
      push({ tags: ['a', ''] });
      type('b ', { tags: ['a', 'b '] });
      await synced.answer({ id: 1, tags: ['a', 'b'] });
      expect(model().tags).toEqual(['a', 'b ']);
    });
  });

  it('leaves no listener or observer behind', async () => {
    const added = spyOn(field, 'addEventListener').and.callThrough();
    const removed = spyOn(field, 'removeEventListener').and.callThrough();
    const observe = spyOn(MutationObserver.prototype, 'observe').and.callThrough();
    const disconnect = spyOn(MutationObserver.prototype, 'disconnect').and.callThrough();
    type('A');
    await typeTrimmed();
    field.blur();
    expect(added).toHaveBeenCalled();
    expect(removed.calls.allArgs()).toEqual(added.calls.allArgs());
    expect(disconnect.calls.count()).toBe(observe.calls.count());
  });
});
