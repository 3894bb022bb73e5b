import { receive, State } from 'ngx-keel';

describe('an array item that is received with a new id', () => {
  const tag = Symbol();

  /** Marks each old item with its position, as Signal Forms would, and gives the marks afterwards. */
  function marksAfter(old: object[], next: object[]) {
    const state = new State<any[]>(old.map((item, index) => ({ ...item, [tag]: index })));
    receive(state, next);
    expect(JSON.stringify(state.value())).toBe(JSON.stringify(next));
    return state.value().map((item) => item[tag]);
  }

  for (const blank of [{}, { id: undefined }, { id: null }, { id: 0 }, { id: '' }]) {
    it(`is the one that waited with [${Object.entries(blank)}], however it was changed`, () => {
      const old = [{ id: 1 }, { ...blank, text: 'a' }, { ...blank, text: 'b' }];
      const next = [{ id: 2, text: 'A' }, { id: 3, text: 'B' }, { id: 1 }];
      expect(marksAfter(old, next)).toEqual([1, 2, 0]);
    });
  }

  it('is the one that had another id, if the server only trimmed and formatted it', () => {
    const old = [{ id: 'temporary', text: 'tea ', price: 1 }];
    expect(marksAfter(old, [{ id: 7, text: 'tea', price: '1.00', added: true }])).toEqual([0]);
  });

  it('is a new one if it replaces an item that had an id and other values', () => {
    expect(marksAfter([{ id: 1, text: 'tea' }], [{ id: 2, text: 'oil' }])).toEqual([undefined]);
  });

  it("is told from someone else's new item by its values", () => {
    const next = [
      { id: 1, text: 'oil' },
      { id: 2, text: 'tea' },
    ];
    expect(marksAfter([{ text: 'tea' }], next)).toEqual([undefined, 0]);
  });

  it('takes no mark that another item keeps', () => {
    expect(marksAfter([{ n: 1 }], [{ n: 1 }, { id: 2, n: 1 }])).toEqual([0, undefined]);
  });
});
