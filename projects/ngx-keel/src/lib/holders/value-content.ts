import { Maybe, NONE } from '../change/feed';
import { recordEdit, write } from '../change/journal';
import { Content } from './content';
import { StateUpdateFn } from './holder';

interface ValueEdit<T> {
  readonly before: Maybe<T>;
  readonly after: Maybe<T>;
}

/** The content of a `State`: one value, replaced whole. */
export class ValueContent<T> extends Content<T, ValueEdit<T>> {
  readonly #initial: Maybe<T>;
  readonly #equal: ((a: T, b: T) => boolean) | undefined;
  #value: Maybe<T>;

  constructor(initial: Maybe<T>, equal?: (a: T, b: T) => boolean) {
    super();
    this.#value = this.#initial = initial;
    this.#equal = equal;
  }

  read(): Maybe<T> {
    return this.#value;
  }

  set(value: T): void {
    this.update(this.withoutCopies(() => value));
  }

  update(updater: StateUpdateFn<T>): void {
    write(this, () => {
      const next = updater(this.peek() as T);
      if (this.#value === NONE || !this.#equal?.(this.#value, next)) this.#put(next);
    });
  }

  flush(): void {
    write(this, () => this.#put(this.#initial));
  }

  apply({ before, after }: ValueEdit<T>, backward: boolean): void {
    const [from, to]: Maybe<T>[] = backward ? [after, before] : [before, after];
    this.#put(this.carry ? this.carry(this.#value, from, to) : to);
  }

  #put(after: Maybe<T>): void {
    if (Object.is(this.#value, after)) return;
    recordEdit({ before: this.#value, after });
    this.#value = after;
    this.changed();
  }
}
