import { expectProblem, reopened, saved, setUpPersistence, textOf } from './testing/storage';

class City {}

describe('what persist encodes', () => {
  setUpPersistence();

  it('leaves symbol keys out, wherever they are, and on the value', () => {
    const tag = Symbol();
    const build = (tags: object) => {
      const line: any = { n: 1, ...tags };
      line.self = line;
      const dictionary = Object.assign(Object.create(null), { a: 1 }, tags);
      return { lines: [line, line], map: new Map([[1, { ...tags }]]), dictionary, ...tags };
    };
    const tagged = build({ [tag]: () => 'no data' });
    expect(saved(tagged).text).toBe(textOf(build({})));
    expect(tag in tagged.lines[0]).toBeTrue();
    expect(reopened({ storage: saved([{ n: 1, [tag]: 1 }]).storage })).toEqual([{ n: 1 }]);
  });

  const chain = Array.from({ length: 100_000 }).reduce((next) => ({ next }), null);
  const faulty = {
    get name() {
      throw new Error('not ready');
    },
  };
  const cases: [what: string, part: unknown, advice: string, formats: any[]][] = [
    ['a function', () => 1, 'at .part). Leave the function out', [undefined]],
    ['a symbol', Symbol(), 'Leave the symbol out', [undefined]],
    ['a promise', Promise.resolve(), 'its result in place of the promise', [undefined]],
    ['an instance', new City(), 'Turn the City into plain data', [undefined]],
    ['a nameless instance', new (class {})(), 'Turn the instance into', [undefined]],
    ['__proto__', JSON.parse('{"__proto__":1}'), 'Rename the field', [undefined]],
    ['deep nesting', chain, 'nested too deeply', [undefined, 'json']],
    ['a getter that throws', faulty, 'not ready). Reading it failed', [undefined, 'json']],
  ];
  for (const [what, part, advice, formats] of cases) {
    it(`gives advice that fits ${what}`, () => {
      for (const format of formats) {
        const { error, text } = saved({ part }, { format });
        expectProblem(error, 'NOT_ENCODABLE', advice);
        expect(text).toBeNull();
      }
    });
  }
});
