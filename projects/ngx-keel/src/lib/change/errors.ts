/**
 * What the library throws when it is misused. `code` is stable; the message is for people.
 *
 * ```ts
 * if (error instanceof KeelError && error.code === 'NAME_TAKEN') pickAnotherName();
 * ```
 */
export class KeelError extends Error {
  /** Always `'KeelError'`. */
  override readonly name: string = 'KeelError';

  constructor(
    /** Names the kind of misuse, and stays the same between releases. */
    readonly code: string,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
