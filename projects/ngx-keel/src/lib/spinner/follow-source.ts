import { isObservable, Observable, Subscription } from 'rxjs';

/** Calls `setBusy` with the source's value, now and on each change. */
export function followSource(
  source: boolean | Observable<unknown> | null | undefined,
  setBusy: (busy: boolean) => void,
  onError: (error: unknown) => void,
): Subscription | void {
  if (!isObservable(source)) return setBusy(!!source);

  // An Observable that completes could never emit `false`, so completing counts as that. One that
  // completes during `subscribe`, such as `of(true)`, is a constant instead.
  let subscribed = false;
  let latest: unknown;
  const set = (busy: unknown): void => {
    latest = busy;
    if (subscribed) setBusy(!!busy);
  };
  const subscription = source.subscribe({
    next: set,
    complete: () => subscribed && set(false),
    error: (error) => {
      set(false);
      onError(error);
    },
  });
  subscribed = true;
  set(latest);
  return subscription;
}
