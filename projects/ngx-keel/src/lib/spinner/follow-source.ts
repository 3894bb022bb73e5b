import { isObservable, Observable, Subscription } from 'rxjs';

/** Tells `setBusy` what a source says, now and on each change. */
export function followSource(
  source: boolean | Observable<unknown> | null | undefined,
  setBusy: (busy: boolean) => void,
  onError: (error: unknown) => void,
): Subscription | void {
  if (!isObservable(source)) return setBusy(!!source);

  // A stream that ends could never switch off, so its end does. One that ends while being
  // subscribed to, such as `of(true)`, is a constant.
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
