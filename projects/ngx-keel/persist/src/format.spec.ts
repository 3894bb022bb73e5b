import fc from 'fast-check';
import samples from './testing/format-1.json';
import {
  KEY,
  MemoryStorage,
  openState,
  reopened,
  setUpPersistence,
  textOf,
} from './testing/storage';

const shared = { name: 'Oslo' };
const loop: any = { name: 'loop' };
loop.self = loop;

const VALUES = {
  preferences: { theme: 'dark', nights: 3, ratio: 0.5, metric: true, note: null },
  rows: [
    { id: 'a', city: 'Zürich' },
    { id: 'b', city: '東京' },
  ],
  text: 'a "quote", a \\, a line\nbreak, </script>, \u2028, 🧭 and half of one: \ud83e',
  undefined: undefined,
  numbers: [NaN, Infinity, -Infinity, -0, 1e21, 12345678901234567890n],
  date: new Date('2024-02-29T12:00:00.123Z'),
  collections: new Map<unknown, unknown>([
    [1, new Set(['a', undefined])],
    [shared, []],
  ]),
  holes: [Object.assign([], { 0: 'a', 2: 'c' }), Object.assign([], { 100: 'far' })],
  others: [/a+/gi, new URL('https://example.com/?q=1'), new Uint8Array([1, 2, 255])],
  dictionary: Object.assign(Object.create(null), { constructor: 1 }),
  shared: [shared, shared],
  loop,
};

/** As text, because Jasmine tells equal object keys of a Map apart, and invalid dates too. */
function expectSame(actual: unknown, expected: unknown) {
  expect(fc.stringify(actual)).toBe(fc.stringify(expected));
}

describe('the stored format', () => {
  setUpPersistence();

  // Users have text like this in their browsers: add samples, but never change or remove one.
  describe('samples of format 1', () => {
    const open = (name: string) =>
      reopened({ storage: new MemoryStorage(samples[name]), version: name === 'rows' ? 12 : 1 });

    for (const name of Object.keys(samples)) {
      it(`opens "${name}"`, () => expectSame(open(name), VALUES[name]));
    }

    it('keeps references and holes', () => {
      const [first, second] = open('shared');
      const looped = open('loop');
      expect(first).toBe(second);
      expect(looped.self).toBe(looped);
      expect(open('holes').map(Object.keys)).toEqual([['0', '2'], ['100']]);
    });
  });

  describe('with random values', () => {
    const anyValue = fc.anything({
      key: fc.string().filter((key) => key !== '__proto__'),
      stringUnit: 'binary',
      withBigInt: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withNullPrototype: true,
      withTypedArray: true,
      maxDepth: 3,
    });

    it('gives back what went in', () => {
      const roundTrip = fc.property(anyValue, (value) => {
        const storage = new MemoryStorage(textOf(value));
        expectSame(reopened({ storage }), value);
      });
      fc.assert(roundTrip, { seed: 1, numRuns: 500 });
    });

    it('never misreads or loses a damaged copy', () => {
      const damage = fc.record({
        at: fc.nat(),
        drop: fc.constantFrom(0, 1, 1, 2, 7, Infinity),
        add: fc.string({ unit: fc.constantFrom(...'0129-:,"[]{}ae é'), maxLength: 2 }),
      });
      const damagedCopy = fc.property(anyValue, damage, (value, { at, drop, add }) => {
        const whole = textOf(value);
        const start = at % whole.length;
        const text = whole.slice(0, start) + add + whole.slice(start + drop);
        // With nothing of it left, what stands there is somebody else's text.
        fc.pre(text.trim() !== whole && (start > 0 || drop !== Infinity));
        const storage = new MemoryStorage(text);
        const { state, error, stop } = openState({ storage });
        expect([state.value(), !!error()]).withContext(text).toEqual(['default', true]);
        state.set('fresh');
        stop();
        expect([storage.getItem(KEY), storage.getItem(`${KEY}:unreadable`)]).toContain(text);
      });
      fc.assert(damagedCopy, { seed: 2, numRuns: 1000 });
    });
  });
});
