import { KeelError } from '../../change/errors';
import { errorsFromOtherUrls } from '../backend';

const FIRST_PAUSE = 1000;
/** With the most jitter, this is 30 s. */
const LONGEST_PAUSE = 24_000;
/** `setTimeout` fires at once for anything longer. */
const LONGEST_TIMER = 2_147_483_647;

/** Wraps an error, since any value can be thrown, even `undefined`. */
export interface Failure {
  readonly error: unknown;
}

/** The parts of an `HttpErrorResponse` that matter. Any backend's errors may have them. */
interface HttpError {
  name?: string;
  status?: number;
  headers?: { get?(name: string): string | null };
}

export function notOnServer(id: unknown): KeelError {
  return new KeelError('NOT_ON_SERVER', `This list has no row "${id}" for the server.`);
}

export function goneError(id: unknown): KeelError {
  return new KeelError('GONE', `The row "${id}" was deleted on the server before it was saved.`);
}

/** A request is retried if its failure is `deferred` or `doubtful`. */
export function kindOfFailure({ error }: Failure): 'missing' | 'deferred' | 'doubtful' | 'refused' {
  const status = httpStatusOf(error);
  if (status === 404 || status === 410) {
    return errorsFromOtherUrls.has(error as object) ? 'refused' : 'missing';
  }
  // Only with Retry-After does a 503 say that the server has turned the request away.
  if (status === 429 || (status === 503 && headerOf(error, 'Retry-After'))) return 'deferred';
  // No response, or a timeout of the server or a proxy, after which the handler may still finish.
  return /^(0|408|50[234]|52\d)$/.test(`${status}`) ? 'doubtful' : 'refused';
}

/** A server that has failed with a 5xx may have saved the change first. */
export function isServerError({ error }: Failure): boolean {
  return httpStatusOf(error) >= 500;
}

/** The ms to wait after a transient failure, given how many attempts failed before this one. */
export function pauseAfter({ error }: Failure, earlierAttempts: number): number {
  const backoff = Math.min(FIRST_PAUSE * 2 ** earlierAttempts, LONGEST_PAUSE);
  return Math.max(backoff * (1 + Math.random() / 4), retryAfter(error));
}

/** The ms for which no row of the list may be sent: a rate limit counts every request. */
export function listPauseAfter({ error }: Failure): number {
  return httpStatusOf(error) === 429 ? retryAfter(error) : 0;
}

/** The ms that `Retry-After` asks for, in seconds or as a date, or else 0. */
function retryAfter(error: unknown): number {
  const asked = headerOf(error, 'Retry-After');
  // A date is on the server's clock, and the user's may be hours off.
  const now = Date.parse(headerOf(error, 'Date')) || Date.now();
  const ms = isNaN(+asked) ? Date.parse(asked) - now : +asked * 1000;
  return ms > 0 ? Math.min(ms, LONGEST_TIMER) : 0;
}

function httpStatusOf(error: unknown): number {
  const { name, status = name === 'TimeoutError' ? 0 : NaN } = (error ?? {}) as HttpError;
  return status;
}

function headerOf(error: unknown, name: string): string {
  return (error as HttpError).headers?.get?.(name) ?? '';
}
