import { Failure } from './draft';

const NOT_ACTED_ON = [408, 429, 503];
/** No answer came from the server itself, which may therefore have acted. */
const IN_DOUBT = [0, 502, 504];

const FIRST_PAUSE = 1000;
/** With the most jitter, this is 30 s. */
const LONGEST_PAUSE = 24_000;
/** `setTimeout` fires at once for anything longer. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** The parts of an `HttpErrorResponse` that matter. Other backends may fail with the same. */
interface HttpError {
  name?: string;
  status?: number;
  headers?: { get?(name: string): string | null };
}

/** A request is tried again if it was `deferred` or is `doubtful`. */
export function verdictOn({ error }: Failure): 'missing' | 'deferred' | 'doubtful' | 'refused' {
  const { name, status = name === 'TimeoutError' ? 0 : NaN } = (error ?? {}) as HttpError;
  if (status === 404 || status === 410) return 'missing';
  if (NOT_ACTED_ON.includes(status)) return 'deferred';
  return IN_DOUBT.includes(status) ? 'doubtful' : 'refused';
}

/** The ms to wait after a transient failure, given how many came before it. */
export function pauseAfter({ error }: Failure, earlierAttempts: number): number {
  const backoff = Math.min(FIRST_PAUSE * 2 ** earlierAttempts, LONGEST_PAUSE);
  const retryAfter = (error as HttpError).headers?.get?.('Retry-After') ?? '';
  // It is seconds, or a date.
  const asked = +retryAfter * 1000 || Date.parse(retryAfter) - Date.now() || 0;
  return Math.min(Math.max(backoff * (1 + Math.random() / 4), asked), LONGEST_TIMER);
}
