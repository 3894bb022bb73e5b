import { KeelError, State, transaction } from 'ngx-keel';
import { persist, Persistence, PersistOptions } from 'ngx-keel/persist';

export const KEY = 'trip';

/** A storage that counts its writes and has a quota, in characters. */
export class MemoryStorage {
  readonly items = new Map<string, string>();
  quota = Infinity;
  writes = 0;

  constructor(text?: string) {
    if (text !== undefined) this.items.set(KEY, text);
  }

  getItem(key: string) {
    return this.items.get(key) ?? null;
  }

  setItem(key: string, text: string) {
    const after = new Map(this.items).set(key, text);
    if ([...after.values()].join('').length > this.quota) {
      throw new DOMException('The quota is full.', 'QuotaExceededError');
    }
    this.items.set(key, text);
    this.writes++;
  }

  removeItem(key: string) {
    this.items.delete(key);
  }
}

type Options<T> = Partial<PersistOptions<T>>;

let running: Persistence[] = [];

/** Gives each spec a fake clock, a quiet console and empty Web Storage, and stops what it began. */
export function setUpPersistence() {
  beforeEach(() => {
    jasmine.clock().install();
    spyOn(console, 'error');
  });
  afterEach(() => {
    for (const persistence of running) persistence.stop();
    running = [];
    jasmine.clock().uninstall();
    localStorage.clear();
    sessionStorage.clear();
  });
}

export function keep<T>(holder: State<T>, options: Options<T> = {}) {
  const persistence = persist(holder, { key: KEY, ...options });
  running.push(persistence);
  return persistence;
}

/** A State that starts as `'default'`, persisted. */
export function openState(options: Options<any> = {}) {
  const state = new State<any>('default');
  return { state, ...keep(state, options) };
}

/** What a page that is opened now would find. */
export function reopened(options: Options<any> = {}) {
  const { state, stop } = openState(options);
  stop();
  return state.value();
}

/** The text that the library stores for a value. */
export function textOf(value: unknown, version = 1) {
  const storage = new MemoryStorage();
  const state = new State<unknown>();
  const { stop } = persist(state, { key: KEY, storage, version });
  state.set(value);
  stop();
  return storage.getItem(KEY)!;
}

/** Saves a value, and gives the error of that save and what the storage holds afterwards. */
export function saved(value: unknown, options: Options<any> = {}) {
  const storage = new MemoryStorage();
  const { state, error, stop } = openState({ storage, ...options });
  state.set(value);
  stop();
  return { error: error(), text: storage.getItem(KEY), storage };
}

/** Does `work` in a transaction that then throws. */
export function abort(work: () => void) {
  expect(() =>
    transaction(() => {
      work();
      throw new Error('abort');
    }),
  ).toThrowError('abort');
}

export function waitForSave() {
  jasmine.clock().tick(250);
}

/** Expects a logged error with this code, which names the key and the cause. */
export function expectProblem(error: Error | undefined, code: string, cause: string) {
  expect(error).toBeInstanceOf(KeelError);
  expect((error as KeelError).code).toBe(code);
  expect(error!.message).toContain(`"${KEY}"`);
  expect(error!.message).toContain(cause);
  expect(console.error).toHaveBeenCalledWith('ngx-keel:', error);
}
