import { KeelError } from '../change/errors';

/**
 * For development only. A two-way binding to a read-only signal compiles, and assigns its value
 * over the signal. That throws here. A subclass or a test may still put another function there.
 */
export function guardSignal<H extends object>(holder: H, name: keyof H & string): void {
  let current: unknown = holder[name];
  Object.defineProperty(holder, name, {
    get: () => current,
    set: (next: unknown) => {
      if (typeof next !== 'function') {
        throw new KeelError(
          'READ_ONLY_SIGNAL',
          `"${name}" is a read-only signal. Bind [(…)] to modelOf(holder), or call set().`,
        );
      }
      current = next;
    },
  });
}
