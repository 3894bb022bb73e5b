/** A name in a store that carries the type of its value. A plain string is accepted too. */
export type StoreKey<T> = string & {
  /** Exists for the compiler only. */
  readonly ɵvalue?: (value: T) => T;
};

/**
 * Gives a name the type of its value. At run time it is the name itself.
 *
 * ```ts
 * const THEME = storeKey<'light' | 'dark'>('theme');
 * store.register(THEME, 'light');
 * ```
 */
export function storeKey<T>(name: string): StoreKey<T> {
  return name;
}
