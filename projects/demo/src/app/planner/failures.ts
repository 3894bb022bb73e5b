import { HttpErrorResponse, HttpStatusCode } from '@angular/common/http';

const hasStatus = (error: unknown, status: HttpStatusCode): boolean =>
  error instanceof HttpErrorResponse && error.status === status;

export const isGone = (error: unknown): boolean => hasStatus(error, HttpStatusCode.NotFound);

export const isSignedOut = (error: unknown): boolean =>
  hasStatus(error, HttpStatusCode.Unauthorized);

/** A sentence for the user about a failed request. */
export function reasonOf(error: unknown): string {
  const message = error instanceof HttpErrorResponse && error.status && error.error?.message;
  return message || 'The server failed or could not be reached.';
}
