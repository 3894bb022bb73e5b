import { ValueEdit } from '../change/edits';
import { Maybe, NONE } from '../change/feed';
import { recordEdit, write } from '../change/journal';
import { Imprint, imprintOf, warnIfChangedInPlace } from './change-in-place';
import { Content } from './content';
import { StateUpdateFn } from './holder';

declare const ngDevMode: unknown;

/** The content of a `State`: one value, replaced whole. */
export class ValueContent<T> extends Content<T, ValueEdit<Maybe<T>>> {
  readonly #initial: Maybe<T>;
  readonly #equal: ((a: T, b: T) => boolean) | undefined;
  #value: Maybe<T>;
  #imprint: Imprint | undefined;

  constructor(initial: Maybe<T>, equal?: (a: T, b: T) => boolean) {
    super();
    this.#value = this.#initial = initial;
    this.#equal = equal;
    if (typeof ngDevMode === 'undefined' || ngDevMode) this.#imprint = imprintOf(initial);
  }

  read(): Maybe<T> {
    return this.#value;
  }

  set(value: T): void {
    this.update(this.withoutCopies(() => value));
  }

  update(updater: StateUpdateFn<T>): void {
    const perform = (): void => {
      const next = updater(this.peek() as T);
      const isSame =
        Object.is(this.#value, next) || (this.#value !== NONE && this.#equal?.(this.#value, next));
      if (!isSame) this.#put(next);
      else if (typeof ngDevMode === 'undefined' || ngDevMode)
        warnIfChangedInPlace(this, this.#imprint);
    };
    write(this, perform, 'value');
  }

  flush(): void {
    write(this, () => this.#put(this.#initial));
  }

  apply({ before, after }: ValueEdit<Maybe<T>>, backward: boolean): void {
    const [from, to]: Maybe<T>[] = backward ? [after, before] : [before, after];
    this.#put(this.merge ? this.merge(this.#value, { from, to }) : to);
  }

  #put(after: Maybe<T>): void {
    if (Object.is(this.#value, after)) return;
    recordEdit({ before: this.#value, after });
    this.#value = after;
    if (typeof ngDevMode === 'undefined' || ngDevMode) this.#imprint = imprintOf(after);
    this.changed();
  }
}
