import { Observable } from 'rxjs';

/** Anything that holds a value and streams it. */
export interface IHolder<T> {
  /** The stream of the value. */
  readonly obs$: Observable<T>;
}

/**
 * Makes the next value from the current one. Keep it pure: a rejected optimistic change may rerun
 * it.
 */
export type StateUpdateFn<T> = (current: T) => T;
