import { effect, Injector } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { KeelError, optimistic } from 'ngx-keel';
import { config, Observable, Subject } from 'rxjs';
import { waitFor } from '../../../testing/wait';

export const DONE = 'completed';

/** Everything that a stream gives, with `DONE` for its completion. */
export function heard(stream: Observable<unknown>) {
  const values: unknown[] = [];
  stream.subscribe({ next: (value) => values.push(value), complete: () => values.push(DONE) });
  return values;
}

/** What an effect read on each of its runs, as of the last `TestBed.tick()`. */
export function runsOf(read: () => unknown) {
  const values: unknown[] = [];
  effect(() => void values.push(read()), { injector: TestBed.inject(Injector) });
  TestBed.tick();
  return values;
}

/** The code of the KeelError that `work` throws. */
export function codeOf(work: () => unknown) {
  try {
    work();
  } catch (error) {
    if (error instanceof KeelError) return error.code;
    throw error;
  }
  return 'nothing was thrown';
}

/** The error that RxJS reports as unhandled after `work`. */
export function unhandledBy(work: () => void) {
  const reported = new Promise<unknown>((resolve) => {
    config.onUnhandledError = resolve;
    work();
  });
  return waitFor('an unhandled error', reported).finally(() => (config.onUnhandledError = null));
}

/** An optimistic change whose request the test settles. */
export function pending(change: () => void) {
  const request = new Subject<void>();
  optimistic(change, request).catch(() => {});
  return { accept: () => request.complete(), reject: () => request.error(new Error('refused')) };
}

export function boom(): never {
  throw new Error('boom');
}

/** Runs `work` as a production build would. */
export function inProduction(work: () => void) {
  const { ngDevMode } = globalThis as any;
  Object.assign(globalThis, { ngDevMode: false });
  try {
    work();
  } finally {
    Object.assign(globalThis, { ngDevMode });
  }
}
