import { KeelError } from 'ngx-keel';

/** Gives what `work` returns. What it throws becomes the cause of a `KeelError`. */
export function attempt<R>(
  work: () => R,
  code: string,
  what: string,
  advice: string | ((cause: unknown) => string),
): R {
  try {
    return work();
  } catch (cause) {
    // An encoder says where in the value it met what it cannot encode.
    const path = (cause as { path?: string } | undefined)?.path;
    const reason = path ? `${cause}, at ${path}` : String(cause);
    const fix = typeof advice === 'string' ? advice : advice(cause);
    throw new KeelError(code, `${what} (${reason}). ${fix}`, { cause });
  }
}

export function log(error: unknown): void {
  console.error('ngx-keel:', error);
}
