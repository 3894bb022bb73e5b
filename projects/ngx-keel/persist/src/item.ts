import { TextStorage } from './options';
import { attempt } from './problems';

/** One key of a storage, and the copies that are kept beside it. */
export class Item {
  readonly #key: string;
  readonly #storage: () => TextStorage;

  /** `storage` is a function because, where storage is forbidden, merely getting it throws. */
  constructor(key: string, storage: () => TextStorage) {
    this.#key = key;
    this.#storage = storage;
  }

  /** The stored text, or `''` if there is none. */
  read(): string {
    const text = attempt(
      () => this.#get(''),
      'STORAGE_UNAVAILABLE',
      `The storage of "${this.#key}" cannot be used`,
      'The value lives in memory until the browser allows storage.',
    );
    return text.trim() && text;
  }

  write(text: string): void {
    this.#change('saved', () => this.#set('', text));
  }

  remove(): void {
    this.#change('removed', () => {
      this.#storage().removeItem(this.#key);
      this.#storage().removeItem(`${this.#key}:conflict`);
    });
  }

  /**
   * Copies `text` to `<key>:unreadable`. An earlier copy moves to the first free
   * `<key>:unreadable:<n>`.
   */
  keepUnreadable(text: string): void {
    this.#change(`copied to "${this.#key}:unreadable", and so is not overwritten`, () => {
      const earlier = this.#get(':unreadable');
      if (earlier === text) return;
      if (earlier) {
        let number = 1;
        while (!['', earlier].includes(this.#get(`:unreadable:${number}`))) number++;
        this.#set(`:unreadable:${number}`, earlier);
      }
      this.#set(':unreadable', text);
    });
  }

  keepConflict(text: string): void {
    this.#change(`copied to "${this.#key}:conflict", and so is not overwritten`, () =>
      this.#set(':conflict', text),
    );
  }

  #get(suffix: string): string {
    const text = this.#storage().getItem(this.#key + suffix) ?? '';
    if (typeof text !== 'string')
      throw new TypeError('getItem has to return a string at once, not a promise');
    return text;
  }

  #set(suffix: string, text: string): void {
    this.#storage().setItem(this.#key + suffix, text);
  }

  #change(done: string, work: () => void): void {
    attempt(
      work,
      'SAVE_FAILED',
      `"${this.#key}" could not be ${done}`,
      'Make room in the storage; the next change tries again.',
    );
  }
}
